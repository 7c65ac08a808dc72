#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <stdexcept>

#include <permdex/detail/rows_ref.hpp>
#include <permdex/detail/small_buffer.hpp>

#include "arithmetic/range_checks.hpp"

namespace permdex::detail {

/// Throws std::invalid_argument unless every entry is below n.
void check_entries(const_row_span row, std::size_t n);

/// As check_entries, and no entry may be repeated. Takes memory in proportion to the row.
void check_permutation(const_row_span row, std::size_t n);

/// As check_entries, and symbol s may be used at most counts[s] times.
void check_copies(const_row_span row, const_row_span counts);

/// Each entry must be a position in its place's list; the places take the lists in turn.
void check_lists(const_row_span row, const_row_span sizes);

/// A 32-bit copy of a row that has passed check_permutation.
row_buffer checked_permutation(rows_in row, std::size_t width, std::size_t n);

/// indexes[r] = rank(r), with the number of a bad row put into its error.
template <class Rank>
void rank_each(std::span<std::uint64_t> indexes, Rank rank) {
  for (std::size_t r = 0; r < indexes.size(); ++r) {
    try {
      indexes[r] = rank(r).to_uint64();
    } catch (const std::invalid_argument& error) {
      fail<std::invalid_argument>("row ", r, ": ", error.what());
    } catch (const std::out_of_range& error) {
      fail<std::out_of_range>("row ", r, ": its index ", error.what());
    }
  }
}

}  // namespace permdex::detail
