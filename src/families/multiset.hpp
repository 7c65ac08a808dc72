#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <utility>
#include <vector>

#include "numbering/description.hpp"
#include "numbering/jobs.hpp"
#include "numbering/row_checks.hpp"

namespace permdex::detail {

/// What the families of a multiset have in common.
class multiset : public numbering, public stepper {
 protected:
  multiset(std::vector<std::uint32_t>&& counts, std::size_t width,
           std::optional<std::uint64_t> word_count)
      : numbering(static_cast<std::uint32_t>(counts.size()), width, word_count),
        stepper(this),
        counts_(std::move(counts)) {}

  /// Term i of the series counts the rows of width i, and the last is the count.
  multiset(std::vector<std::uint32_t>&& counts, std::span<const integer> series)
      : numbering(static_cast<std::uint32_t>(counts.size()), series.size() - 1,
                  known_count{series.back()}),
        stepper(this),
        counts_(std::move(counts)) {}

  [[nodiscard]] const_row_span counts() const { return counts_; }

  /// A 32-bit copy of the row; throws std::invalid_argument if it is not in the space.
  [[nodiscard]] row_buffer checked_row(rows_in row) const {
    row_buffer entries(width());
    row.load(entries);
    check_copies(entries, counts_);
    return entries;
  }

 private:
  std::vector<std::uint32_t> counts_;
};

/// For k below the number of items.
numbering_factory make_partial_distinct;

}  // namespace permdex::detail
