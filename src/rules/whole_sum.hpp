#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

#include "rules/setting.hpp"

namespace permdex::detail {

/// A rule's sum in the least whole numbers that keep the same rows. The least value is 0.
struct whole_sum {
  /// Throws std::invalid_argument for what is no number, and std::length_error past
  /// limits::sum_bits.
  whole_sum(const rule_data& rule, const setting& space);

  [[nodiscard]] int128 value(std::uint32_t symbol) const {
    return values.empty() ? symbol : values[symbol];
  }
  [[nodiscard]] int128 weight(std::size_t place) const {
    return weights.empty() ? 1 : weights[place];
  }
  [[nodiscard]] bool is_kept(int128 total) const { return total >= least && total <= most; }

  /// Empty if each symbol is its own value, and if the weights are all 1.
  std::vector<int128> values;
  std::vector<int128> weights;
  int128 largest_value = 0;
  /// No row's sum is outside these.
  int128 lowest = 0;
  int128 highest = 0;
  /// The range, which is within those unless it is empty.
  int128 least = 0;
  int128 most = 0;
};

}  // namespace permdex::detail
