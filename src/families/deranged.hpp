#pragma once

#include <permdex/limits.hpp>

#include "base/errors.hpp"
#include "numbering/description.hpp"
#include "numbering/numbering.hpp"
#include "random/draws.hpp"

// What derangements of all the items and of k of them have in common.
namespace permdex::detail {

inline constexpr numbering::width_limit deranged_limit{
    "the row width for counting and indexing derangements", limits::derangement_width};

/// The first place that holds its own item, or the width.
template <class Void>
std::uint32_t first_fixed(rows_ref<Void> row, std::size_t width) {
  return row.visit([&](const auto* data) {
    std::uint32_t place = 0;
    while (place < width && data[place] != place) ++place;
    return place;
  });
}

[[noreturn]] inline void fail_fixed(std::uint32_t place) {
  fail<std::invalid_argument>("the row is not a derangement: the item at position ", place,
                              " (from 0) is in its own place");
}

/// At least a third of all permutations are derangements, so few are thrown away.
inline void draw_deranged(word_source words, const numbering& rows, rows_out row) {
  do {
    draw_permutation(words, rows.symbols(), rows.width(), row);
  } while (first_fixed(row, rows.width()) < rows.width());
}

/// For k below n.
numbering_factory make_partial_derangements;

}  // namespace permdex::detail
