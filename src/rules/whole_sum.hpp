#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <vector>

#include <permdex/limits.hpp>

#include "arithmetic/floats.hpp"
#include "rules/setting.hpp"

namespace permdex::detail {

// In these, the rule is for messages.

/// Throws std::length_error past so many bits.
int128 narrowed(const integer& value, const rule_data& rule, std::uint64_t bits = limits::sum_bits);

/// Each number is (base + unit * whole) / scale. The base is 0, or else the least of them.
struct scaled_numbers : settled_numbers {
  scaled_numbers(std::span<const decimal> given, bool from_least, const rule_data& rule,
                 std::uint64_t bits = limits::sum_bits);

  integer scale = 1;
  integer base;
  integer unit;
  std::vector<int128> wholes;
};

/// Of each of its keys, if it has any.
std::span<const decimal> values_of(const rule_data& rule);

/// A rule's sum in the least whole numbers that keep the same rows. The least value is 0, except in
/// groups, whose sums need not have equally many terms.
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
  /// In the user's own numbers.
  [[nodiscard]] decimal as_written(int128 total) const {
    return scale == 1 ? decimal(origin + (unit * total)) : decimal(origin + (unit * total), scale);
  }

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
  integer origin;
  integer unit;
  integer scale;
};

/// For a sum that is this far outside its range, where `unit` is about what one change of an entry
/// can make up. Within that, each bit of what is missing is a breach, which leads a draw on to an
/// exact sum.
inline std::int64_t breaches_of_sum(int128 outside, int128 unit) {
  if (outside <= 0) return 0;
  auto breaches = static_cast<std::int64_t>(unit == 1 ? outside - 1 : (outside - 1) / unit);
  for (int128 near = std::min(outside, unit); near > 0; near >>= 1) ++breaches;
  return breaches;
}

}  // namespace permdex::detail
