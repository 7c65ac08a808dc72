#include "arithmetic/floats.hpp"

#include <array>
#include <bit>
#include <charconv>
#include <cmath>
#include <optional>

#include "arithmetic/products.hpp"
#include "arithmetic/ratios.hpp"
#include "base/watch.hpp"

namespace permdex::detail {
namespace {

constexpr unsigned double_bits = 53;
/// What is left of a double when R or a spreadsheet has printed it, to 15 digits.
constexpr unsigned printed_bits = 47;

integer size_of(const integer& value) {
  return value < 0 ? -value : value;
}

/// A float with no more digits than this was typed, and is what it says: 12 for a double.
std::size_t most_short_digits(unsigned bits) {
  return std::max(bits * 3 / 10, 3U) - 3;
}

/// The significant ones, or nothing if they never end.
std::optional<std::size_t> digits_in(const decimal& value) {
  const integer scaled = size_of(value.numerator()) * power(10, value.denominator().bit_width());
  if (scaled % value.denominator() != 0) return std::nullopt;
  return (scaled / value.denominator()).to_string().find_last_not_of('0') + 1;
}

bool is_long_float(const decimal& value) {
  const unsigned bits = decimal_access::float_bits(value);
  if (bits == 0 || is_infinite(value)) return false;
  if (value.denominator() == 1 && value.numerator().bit_width() <= bits) return false;
  return digits_in(value) > most_short_digits(bits);
}

/// The float that was printed as this, which is `odd` times 2 to the power `lowest`. A difference
/// keeps the lowest bit of the numbers that it was taken from, and so shows how far off it can be.
struct binary_form {
  explicit binary_form(const decimal& value) {
    const auto bits = static_cast<int>(decimal_access::float_bits(value));
    const double fraction = std::frexp(std::abs(value.to_double()), &lowest);
    const auto whole = static_cast<std::uint64_t>(std::llround(std::ldexp(fraction, bits)));
    lowest += std::countr_zero(whole) - bits;
    odd = whole >> std::countr_zero(whole);
  }

  std::uint64_t odd = 0;
  int lowest = 0;
};

/// How near a number is to the multiples of a step, which is a power of ten.
class on_steps {
 public:
  on_steps(const decimal& value, const decimal& step)
      : step_(step),
        parts_(value.denominator() * step.numerator()),
        steps_(divide_down((2 * value.numerator() * step.denominator()) + parts_, 2 * parts_)),
        off_(size_of((value.numerator() * step.denominator()) - (steps_ * parts_))) {}

  [[nodiscard]] bool is_exact() const { return off_ == 0; }
  [[nodiscard]] bool is_within(std::uint64_t parts_of_step) const {
    return off_ * parts_of_step <= parts_;
  }
  [[nodiscard]] const integer& steps() const { return steps_; }
  [[nodiscard]] decimal nearest() const {
    return {steps_ * step_.numerator(), step_.denominator()};
  }
  [[nodiscard]] double distance() const {
    return decimal(off_ * step_.numerator(), parts_ * step_.denominator()).to_double();
  }

 private:
  const decimal& step_;
  /// Of a step, in which `off_` is counted.
  integer parts_;
  integer steps_;
  integer off_;
};

class float_settler {
 public:
  float_settler(std::span<const decimal> given, settled_numbers& made)
      : given_(given), made_(made) {
    for (std::size_t at = 0; at < given.size(); ++at) {
      checkpoint_at(at);
      made.bits = coarser(made.bits, decimal_access::float_bits(given[at]));
      (is_long_float(given[at]) ? long_ : short_).push_back(at);
    }
  }

  void settle() {
    if (long_.empty()) return;
    for (const decimal& each : given_) {
      if (is_infinite(each)) return;
      largest_ = std::max(largest_, std::abs(each.to_double()));
    }
    made_.has_error = true;
    trust_only(bits_in_use());
    decimal step = 1;
    verdict found = verdict::try_finer;
    for (int tries = 0; found == verdict::try_finer && tries < most_tries; ++tries) {
      found = judge(step);
      if (found == verdict::all_near) return round_to(step);
      step = {step.numerator(), step.denominator() * 10};
    }
    made_.are_short = false;
  }

 private:
  enum class verdict : std::uint8_t { all_near, try_finer, too_long };
  /// No double has a digit past so many places.
  static constexpr int most_tries = 345;

  void trust_only(unsigned bits) { made_.bits = coarser(made_.bits, bits); }

  /// Differences, and floats that were once narrower, leave their last bits unused.
  [[nodiscard]] unsigned bits_in_use() const {
    unsigned used = 0;
    for (const std::size_t at : long_)
      used = std::max<unsigned>(used, std::bit_width(binary_form(given_[at]).odd));
    // With fewer, they are binary fractions such as 2^-30, and have no error.
    constexpr unsigned fewest = 20;
    return used < fewest ? printed_bits : std::min(used, printed_bits);
  }

  [[nodiscard]] verdict judge(const decimal& step) const {
    // Sums of money have many digits, but few places.
    constexpr std::uint64_t few_places = 10'000;
    // In parts of a step. The first is that of numbers with up to nine digits, whatever arithmetic
    // or printing has followed. More is an error only if it is within a number's last bits.
    const std::uint64_t usual_error = step == 1 ? 100'000'000 : 10'000'000;
    constexpr std::uint64_t largest_error = 1'000;
    constexpr int last_bits = 2;
    if (2 * largest_ < step.to_double()) return verdict::try_finer;
    for (const std::size_t at : long_) {
      checkpoint_at(at);
      const on_steps own(given_[at], step);
      if (step.denominator() > few_places &&
          size_of(own.steps()) >= power(10, most_short_digits(double_bits)))
        return verdict::too_long;
      if (!own.is_within(usual_error) &&
          (!own.is_within(largest_error) ||
           own.distance() > std::ldexp(1, binary_form(given_[at]).lowest + last_bits)))
        return verdict::try_finer;
    }
    const auto is_on_a_step = [&](std::size_t at) { return on_steps(given_[at], step).is_exact(); };
    return std::ranges::all_of(short_, is_on_a_step) ? verdict::all_near : verdict::try_finer;
  }

  void round_to(const decimal& step) {
    double farthest = 0;
    for (const std::size_t at : long_) {
      const on_steps own(given_[at], step);
      farthest = std::max(farthest, own.distance());
      made_.numbers[at] = own.nearest();
    }
    if (farthest > 0)
      trust_only(static_cast<unsigned>(std::max(std::ilogb(largest_ / farthest), 1)));
  }

  std::span<const decimal> given_;
  settled_numbers& made_;
  std::vector<std::size_t> long_;
  std::vector<std::size_t> short_;
  double largest_ = 0;
};

}  // namespace

decimal as_printed_float(const decimal& value) {
  // Of NumPy's savetxt, and a few more.
  constexpr std::size_t most_digits = 25;
  const std::size_t digits = value.denominator() == 1 ? 0 : digits_in(value).value_or(0);
  if (digits <= most_short_digits(double_bits) || digits > most_digits ||
      !std::isnormal(value.to_double()))
    return value;
  std::array<char, 64> text{};
  const char* end = std::to_chars(text.data(), text.data() + text.size(), value.to_double(),
                                  std::chars_format::scientific, static_cast<int>(digits) - 1)
                        .ptr;
  const bool is_printed = decimal(std::string_view(text.data(), end)) == value;
  return is_printed ? decimal_access::as_float(value, double_bits) : value;
}

settled_numbers::settled_numbers(std::span<const decimal> given)
    : numbers(given.begin(), given.end()) {
  float_settler(given, *this).settle();
}

}  // namespace permdex::detail
