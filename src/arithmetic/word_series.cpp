#include "arithmetic/word_series.hpp"

#include <algorithm>

#include "base/watch.hpp"

namespace permdex::detail {
namespace {

/// C(i, 0) to C(i, most), for i = 0, 1, 2, ... in turn.
class binomial_row {
 public:
  explicit binomial_row(std::size_t most) : terms_(most + 1, 0) { terms_[0] = 1; }

  const integer& operator[](std::size_t j) const { return terms_[j]; }

  void next() {
    if (i_ % 64 == 63) checkpoint();
    for (std::size_t j = std::min(++i_, terms_.size() - 1); j > 0; --j) terms_[j] += terms_[j - 1];
  }

 private:
  word_series terms_;
  std::size_t i_ = 0;
};

}  // namespace

// P = E^a satisfies E P' = a E' P, which gives each term from the c before it, whatever a is.
word_series power_of_symbol(std::size_t c, std::int64_t exponent, std::size_t size) {
  c = std::min(c, size - 1);
  word_series power(size, 0);
  power[0] = 1;
  binomial_row binomials(c);
  // Up to term c the limit does not bind.
  for (std::size_t i = 0; i + 1 < size; ++i, binomials.next()) {
    if (i < c) {
      power[i + 1] = power[i] * exponent;
      continue;
    }
    if (exponent > 0 && i / c >= static_cast<std::size_t>(exponent)) break;
    for (std::size_t j = 1; j <= c; ++j) {
      power[i + 1] += ((binomials[j - 1] * exponent) - binomials[j]) * power[i + 1 - j];
    }
  }
  return power;
}

word_series multiply(const word_series& left, const word_series& right) {
  std::size_t degree = right.size() - 1;
  while (degree > 0 && right[degree] == 0) --degree;
  word_series product(left.size(), 0);
  binomial_row binomials(degree);
  for (std::size_t i = 0; i < product.size(); ++i, binomials.next()) {
    for (std::size_t j = 0; j <= std::min(i, degree); ++j) {
      if (left[i - j] != 0) product[i] += binomials[j] * right[j] * left[i - j];
    }
  }
  return product;
}

word_series divide_by_symbol(const word_series& series, std::size_t c, std::size_t size) {
  word_series quotient(size);
  binomial_row binomials(std::min(c, size - 1));
  for (std::size_t i = 0; i < size; ++i, binomials.next()) {
    quotient[i] = series[i];
    for (std::size_t j = 1; j <= std::min(i, c); ++j) quotient[i] -= binomials[j] * quotient[i - j];
  }
  return quotient;
}

}  // namespace permdex::detail
