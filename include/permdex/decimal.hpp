#pragma once

#include <concepts>
#include <optional>
#include <string_view>
#include <utility>

#include <permdex/detail/api.hpp>
#include <permdex/integer.hpp>

namespace permdex {

namespace detail {
struct decimal_access;
}  // namespace detail

/// An exact number: a value, weight or bound of a sum, or a share of rows.
class PERMDEX_API decimal {
 public:
  decimal() = default;
  decimal(integer value) : numerator_(std::move(value)) {}
  template <std::integral T>
  decimal(T value) : numerator_(+value) {}
  /// The decimal that it prints as, so 0.1 is a tenth. In a sum, one that differs from a short
  /// decimal only by the error of arithmetic counts as that. Infinity serves only as an open end of
  /// `bounds`. Throws std::invalid_argument for NaN.
  decimal(double value);
  decimal(float value);
  /// Such as -12, 0.25 or 1.5e3; throws std::invalid_argument for anything else.
  explicit decimal(std::string_view text);
  /// A denominator of 0 stands for infinity.
  decimal(const integer& numerator, const integer& denominator);

  /// In lowest terms, with the sign in the numerator.
  [[nodiscard]] const integer& numerator() const noexcept { return numerator_; }
  [[nodiscard]] const integer& denominator() const noexcept { return denominator_; }
  /// The nearest.
  [[nodiscard]] double to_double() const;

  friend bool operator==(const decimal& left, const decimal& right) {
    return left.numerator_ == right.numerator_ && left.denominator_ == right.denominator_;
  }

 private:
  friend detail::decimal_access;

  integer numerator_;
  integer denominator_ = 1;
  unsigned float_bits_ = 0;
};

/// A range with both ends included, such as {.at_least = 2, .at_most = 5} or {.exactly = 3}.
struct bounds {
  std::optional<decimal> at_least{};
  std::optional<decimal> at_most{};
  std::optional<decimal> exactly{};
};

}  // namespace permdex
