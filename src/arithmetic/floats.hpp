#pragma once

#include <algorithm>
#include <span>
#include <vector>

#include <permdex/decimal.hpp>

// The one policy for floats: numbers that differ from short decimals only by the error of ordinary
// arithmetic count as those decimals. 70.9 - 69.6 is 1.3000000000000114, and counts as 1.3.
namespace permdex::detail {

/// For a number that was read from text: a float, if it has the many digits of one in print.
decimal as_printed_float(const decimal& value);

/// Numbers that belong together, such as the values of a sum. Each is judged by the others, since
/// a difference of 1e-11 is an error beside 1.3, and a value beside 2e-11.
struct settled_numbers {
  explicit settled_numbers(std::span<const decimal> given);

  /// Short decimals if all are near enough to some; otherwise just as they were.
  std::vector<decimal> numbers;
  /// Whether any was a long float, and so may be off the number that it stands for.
  bool has_error = false;
  bool are_short = true;
  /// How many bits of the largest can be trusted, or 0 if none was a float.
  unsigned bits = 0;
};

/// Of two such numbers of bits.
inline unsigned coarser(unsigned left, unsigned right) {
  return left == 0 || right == 0 ? left + right : std::min(left, right);
}

}  // namespace permdex::detail
