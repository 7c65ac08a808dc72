#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "rules/setting.hpp"

namespace permdex::detail {

/// Scores as whole multiples of a unit, with a line for each symbol. Floats are settled as they are
/// for a sum.
struct score_table {
  static constexpr int128 missing = int128{1} << 126U;
  static constexpr std::uint32_t none = UINT32_MAX;

  /// A line at a time, with NaN for one that is missing.
  score_table(std::size_t line_count, std::span<const double> numbers);
  /// From which of the numbers each is, or `none`.
  score_table(std::size_t line_count, const_row_span which, std::span<const decimal> numbers);

  [[nodiscard]] int128 at(std::size_t line, std::size_t column) const {
    return cells[(line * columns) + column];
  }

  std::size_t lines;
  std::size_t columns;
  std::vector<int128> cells;
  decimal unit = 1;
};

/// For imbalance: how far each item's value is from the mean of all, in whole multiples of a unit.
struct offsets_from_mean {
  offsets_from_mean(const rule_data& rule, std::uint32_t items);

  std::vector<int128> of_item;
  decimal unit;
};

}  // namespace permdex::detail
