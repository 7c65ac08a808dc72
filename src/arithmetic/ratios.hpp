#pragma once

#include <string>

#include <permdex/decimal.hpp>

#include "base/errors.hpp"

namespace permdex::detail {

/// Never negative.
integer gcd(integer left, integer right);
/// Of positive numbers.
inline integer lcm(const integer& left, const integer& right) {
  return left / gcd(left, right) * right;
}

/// For a positive divisor.
integer divide_down(const integer& dividend, const integer& divisor);
inline integer divide_up(const integer& dividend, const integer& divisor) {
  return -divide_down(-dividend, divisor);
}

inline bool is_infinite(const decimal& value) {
  return value.denominator() == 0;
}

template <>
struct in_message<decimal> {
  static std::string text(const decimal& value);
};

}  // namespace permdex::detail
