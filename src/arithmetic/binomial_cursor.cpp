#include "arithmetic/binomial_cursor.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

#include "arithmetic/products.hpp"

namespace permdex::detail {
namespace {

/// ln(smaller / larger), for positive numbers.
double log_ratio(const integer& smaller, const integer& larger) {
  const auto dropped = [](const integer& of) {
    return std::max<std::size_t>(of.bit_width(), 64) - 64;
  };
  const auto leading = [&](const integer& of) {
    return static_cast<double>((of >> dropped(of)).to_uint64());
  };
  return std::log(leading(smaller) / leading(larger)) -
         (static_cast<double>(dropped(larger) - dropped(smaller)) * std::numbers::ln2);
}

}  // namespace

void binomial_cursor::lower_top_to(std::uint64_t top) {
  const std::uint64_t gap = top_ - top;
  if (top < bottom_) {
    value_ = 0;
  } else if (4 * gap > bottom_) {
    value_ = binomial(top, bottom_);
  } else if (gap > 0) {
    value_ = value_ * falling_factorial(top_ - bottom_, gap) / falling_factorial(top_, gap);
  }
  top_ = top;
}

// A gap g multiplies the value by at least (1 - g / m)^bottom, where m = top - bottom + 1. Floating
// point only finds a gap that this shows to be safe, with a whole step to spare for rounding.
void binomial_cursor::lower_top_within(const integer& bound) {
  if (bound == 0) return lower_top_to(bottom_ - 1);
  while (value_ > bound) {
    const auto least_factor = static_cast<double>(top_ - bottom_ + 1);
    const double share = -std::expm1(log_ratio(bound, value_) / static_cast<double>(bottom_));
    const auto gap = static_cast<std::uint64_t>(least_factor * std::max(share, 0.0));
    lower_top_to(top_ - std::clamp<std::uint64_t>(gap, 1, top_ - bottom_));
  }
}

void binomial_cursor::lower_both() {
  value_ = value_ * bottom_ / top_;
  --top_;
  --bottom_;
}

}  // namespace permdex::detail
