#include <permdex/decimal.hpp>

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>
#include <limits>
#include <numeric>

#include "arithmetic/gmp.hpp"
#include "arithmetic/products.hpp"
#include "arithmetic/range_checks.hpp"
#include "arithmetic/ratios.hpp"

namespace permdex {
namespace detail {
namespace {

template <class Float>
decimal as_printed(Float value) {
  if (std::isnan(value)) fail<std::invalid_argument>("NaN is not a number that can be added up");
  if (std::isinf(value)) return {value < 0 ? -1 : 1, 0};
  std::array<char, 64> text{};
  const char* end = std::to_chars(text.data(), text.data() + text.size(), value).ptr;
  return decimal_access::as_float(decimal(std::string_view(text.data(), end)),
                                  std::numeric_limits<Float>::digits);
}

decimal parse_decimal(std::string_view typed) {
  std::string_view rest = typed;
  const auto take = [&](std::string_view letters, std::size_t most) {
    const std::string_view taken = rest.substr(0, std::min(rest.find_first_not_of(letters), most));
    rest.remove_prefix(taken.size());
    return taken;
  };
  const auto take_digits = [&] { return take("0123456789", rest.size()); };
  const bool negative = take("+-", 1) == "-";
  const std::string_view whole = take_digits();
  const std::string_view fraction = take(".", 1).empty() ? "" : take_digits();
  const bool has_exponent = !take("eE", 1).empty();
  const bool shrinks = has_exponent && take("+-", 1) == "-";
  const std::string_view exponent = has_exponent ? take_digits() : "0";
  if (!rest.empty() || exponent.empty() || (whole.empty() && fraction.empty()))
    fail<std::invalid_argument>(quote(typed), " is not a number such as 12, -0.25 or 1.5e3");
  // Far more than any sum can be counted with, and than any float has.
  constexpr std::size_t most_digits = 2'000;
  if (typed.size() > most_digits || integer(exponent) > most_digits)
    fail<std::length_error>(quote(typed), " has too many digits to add up exactly: round it");
  const integer digits(join(negative ? "-" : "", whole, fraction));
  const integer shift = power(10, integer(exponent).to_uint64());
  const integer scale = power(10, fraction.size());
  return shrinks ? decimal(digits, scale * shift) : decimal(digits * shift, scale);
}

}  // namespace

integer gcd(const integer& left, const integer& right) {
  const auto one = limb_access::read(left);
  const auto other = limb_access::read(right);
  if (one.size() <= 1 && other.size() <= 1)
    return std::gcd(one.empty() ? 0 : one[0], other.empty() ? 0 : other[0]);
  std::array<std::remove_extent_t<mpz_t>, 2> views{};
  return from_mpz(gmp_scratch::quotient * (one.size() + other.size()), [&](mpz_ptr result) {
    mpz_gcd(result, mpz_roinit_n(views.data(), gmp(one.data()), gmp_size(one.size())),
            mpz_roinit_n(&views[1], gmp(other.data()), gmp_size(other.size())));
  });
}

integer divide_down(const integer& dividend, const integer& divisor) {
  return dividend < 0 ? -((divisor - 1 - dividend) / divisor) : dividend / divisor;
}

std::string in_message<decimal>::text(const decimal& value) {
  if (is_infinite(value)) return value.numerator() < 0 ? "-infinity" : "infinity";
  if (value.denominator() == 1) return join(value.numerator());
  constexpr std::size_t most_places = 30;
  for (std::size_t places = 1; places <= most_places; ++places) {
    if (power(10, places) % value.denominator() != 0) continue;
    const integer size = std::max(value.numerator(), -value.numerator());
    std::string digits = (size * power(10, places) / value.denominator()).to_string();
    digits.insert(0, places + 1 - std::min(digits.size(), places + 1), '0');
    return join(value.numerator() < 0 ? "-" : "", digits.insert(digits.size() - places, 1, '.'));
  }
  return join(value.numerator(), "/", value.denominator());
}

}  // namespace detail

decimal::decimal(double value) : decimal(detail::as_printed(value)) {}
decimal::decimal(float value) : decimal(detail::as_printed(value)) {}
decimal::decimal(std::string_view text) : decimal(detail::parse_decimal(text)) {}

decimal::decimal(const integer& numerator, const integer& denominator) {
  const integer shared = detail::gcd(numerator, denominator) * (denominator < 0 ? -1 : 1);
  if (shared == 0) detail::fail<std::invalid_argument>("0/0 is not a number");
  numerator_ = numerator / shared;
  denominator_ = denominator / shared;
}

double decimal::to_double() const {
  if (denominator_ == 0) return numerator_ < 0 ? -HUGE_VAL : HUGE_VAL;
  // A quotient of 63 or 64 bits, with its last set if it is not exact, rounds as the whole would.
  const auto shift = 63 + static_cast<std::int64_t>(denominator_.bit_width()) -
                     static_cast<std::int64_t>(numerator_.bit_width());
  const auto [whole, rest] = detail::limb_access::divide(
      std::max(numerator_, -numerator_) << std::max<std::int64_t>(shift, 0),
      denominator_ << std::max<std::int64_t>(-shift, 0));
  const double size = std::ldexp(static_cast<double>(whole.to_uint64() | (rest == 0 ? 0U : 1U)),
                                 static_cast<int>(-shift));
  return numerator_ < 0 ? -size : size;
}

}  // namespace permdex
