#pragma once

#include <string>

#include <permdex/decimal.hpp>

#include "base/errors.hpp"

namespace permdex::detail {

/// Never negative.
integer gcd(const integer& left, const integer& right);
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

struct decimal_access {
  /// The precision of the float that a number was, or 0 if it was none.
  static unsigned float_bits(const decimal& value) { return value.float_bits_; }
  static decimal as_float(decimal value, unsigned bits) {
    value.float_bits_ = bits;
    return value;
  }
};

template <>
struct in_message<decimal> {
  static std::string text(const decimal& value);
};

}  // namespace permdex::detail
