#include "input/text/numbers.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <cctype>
#include <charconv>
#include <cmath>
#include <numbers>
#include <string>
#include <vector>

#include <permdex/limits.hpp>

#include "input/text/messages.hpp"
#include "input/text/unicode.hpp"

namespace permdex::input {
namespace {

using internal::power;

constexpr std::string_view decimal_digits = "0123456789";
/// The last three are the no-break, narrow no-break and thin spaces that pasted numbers bring.
constexpr std::array<std::string_view, 8> group_separators{",",      "_",      " ",      "'",
                                                           "\u2019", "\u00A0", "\u202F", "\u2009"};

bool take(std::string_view& text, std::string_view prefix) {
  if (!text.starts_with(prefix)) return false;
  text.remove_prefix(prefix.size());
  return true;
}

std::string_view take_digits(std::string_view& text) {
  const auto end = std::ranges::find_if(text, [](char c) { return c < '0' || c > '9'; });
  const std::string_view digits(text.begin(), end);
  text.remove_prefix(digits.size());
  return digits;
}

/// Of decimal digits with no leading zero; 0 if there are none.
double log10_of(std::string_view digits) {
  constexpr std::size_t leading = 15;
  if (digits.empty()) return 0;
  return std::log10(std::stod(std::string(digits.substr(0, leading)))) +
         static_cast<double>(digits.size() - std::min(digits.size(), leading));
}

std::string_view significant(std::string_view digits) {
  return digits.substr(std::min(digits.find_first_not_of('0'), digits.size()));
}

/// Thrown for a number that is plainly larger than its reader has any use for.
struct oversized {
  bool negative;
  std::string rough;
};

class number_parser {
 public:
  number_parser(std::string_view text, double most_bits)
      : typed_(text), rest_(text), most_bits_(most_bits) {}

  integer parse() {
    negative_ = take(rest_, "-") || take(rest_, "\u2212");
    if (!negative_) take(rest_, "+");
    const integer magnitude = take(rest_, "0x") || take(rest_, "0X") ? hexadecimal() : decimal();
    return (negative_ ? -magnitude : magnitude) + offset_;
  }

 private:
  [[noreturn]] void fail(std::string_view cause) const { refuse(quote(typed_), " ", cause); }
  [[noreturn]] void fail_form() const {
    fail("is not a number: write it as 3000000, 3,000,000, 3e6, 10^6, 12! or 0x2DC6C0");
  }

  void check_digits(const integer& digits) const {
    if (digits <= limits::index_digits) return;
    check_limit(join("the number of digits in ", quote(typed_)), digits, limits::index_digits);
  }

  /// Before any long arithmetic.
  void check_size(double log10) const {
    constexpr double surely_too_many = 1e18;
    const auto digits = static_cast<std::uint64_t>(std::min(log10, surely_too_many)) + 1;
    check_digits(digits);
    // Short numbers are worked out all the same, so that a message can show them.
    constexpr std::uint64_t always_read = 1'000;
    if (digits > always_read && log10 * std::log2(10.0) > most_bits_ + 8)
      throw oversized{negative_, join(negative_ ? "(a negative" : "(a", " number of about ", digits,
                                      " digits)")};
  }

  integer hexadecimal() {
    check_digits(rest_.size());
    if (rest_.empty() || rest_.ends_with('_')) fail_form();
    std::vector<std::uint8_t> bytes((rest_.size() + 1) / 2);
    std::size_t place = 0;
    for (const char* letter = rest_.data() + rest_.size(); letter-- != rest_.data();) {
      if (*letter == '_') continue;
      std::uint8_t value = 0;
      if (std::from_chars(letter, letter + 1, value, 16).ec != std::errc{}) fail_form();
      bytes[place / 2] |= value << (4 * (place % 2));
      ++place;
    }
    return integer::from_bytes(bytes);
  }

  /// Groups must be of three, so that 1,23 and 0,125 are never taken for whole numbers.
  /// Underscores mean nothing else, and may stand anywhere between digits.
  std::string grouped_digits() {
    std::string digits(take_digits(rest_));
    const auto known = std::ranges::find_if(
        group_separators, [&](std::string_view each) { return rest_.starts_with(each); });
    // A point groups digits only where it cannot be a decimal point.
    const bool by_points = rest_.starts_with('.') && std::ranges::count(rest_, '.') > 1;
    if (digits.empty() || (known == group_separators.end() && !by_points)) return digits;
    const std::string_view separator = by_points ? "." : *known;
    const bool good_start = digits.size() <= 3 && digits[0] != '0';
    while (take(rest_, separator)) {
      const std::string_view group = take_digits(rest_);
      if (group.empty()) fail_form();
      if (separator != "_" && (!good_start || group.size() != 3)) {
        fail("is not a whole number: digits are grouped in threes, as in 1,230");
      }
      digits += group;
    }
    // Where commas do not group digits, a spreadsheet writes 1 000,00.
    if (separator != "," && (rest_ == ",0" || rest_ == ",00")) rest_ = {};
    return digits;
  }

  /// What may follow a power or a factorial: the -1 of 2^64-1.
  void take_offset() {
    if (rest_.empty()) return;
    constexpr std::size_t most_digits = 100;
    if (std::isdigit(static_cast<unsigned char>(rest_[0])) != 0 || !is_decimal(rest_) ||
        rest_.size() > most_digits)
      fail_form();
    offset_ = integer(rest_);
  }

  integer raised(std::string_view base) {
    const std::string exponent = grouped_digits();
    if (exponent.empty()) fail_form();
    take_offset();
    if (significant(exponent).empty()) return 1;
    if (significant(base).empty() || significant(base) == "1") return integer(base);
    check_size(log10_of(significant(base)) * std::pow(10, log10_of(significant(exponent))));
    return power(integer(base), integer(exponent).to_uint64());
  }

  integer factorial_of(std::string_view digits) {
    take_offset();
    check_size(std::lgamma(std::pow(10, log10_of(significant(digits))) + 1) / std::numbers::ln10);
    return factorial(integer(digits));
  }

  integer decimal() {
    const std::string_view start = rest_;
    std::string digits = grouped_digits();
    if (!digits.empty() && (take(rest_, "^") || take(rest_, "**"))) return raised(digits);
    if (!digits.empty() && take(rest_, "!")) return factorial_of(digits);
    const bool has_point = take(rest_, ".");
    const std::string_view fraction = take_digits(rest_);
    const bool has_exponent = take(rest_, "e") || take(rest_, "E");
    if (digits.empty() && fraction.empty()) fail_form();
    if (has_exponent && rest_.starts_with('-'))
      fail("is not a whole number: leave out the negative exponent");
    if (has_exponent) take(rest_, "+");
    const std::string_view exponent_text = has_exponent ? take_digits(rest_) : "0";
    if (exponent_text.empty() || !rest_.empty()) fail_form();
    if (has_point && !has_exponent && fraction.size() == 3 && !digits.empty() &&
        digits.size() <= 3 && start[0] != '0') {
      fail(join("could have a decimal point or a point between thousands: for thousands, write ",
                digits, fraction));
    }

    const integer exponent(exponent_text);
    check_digits(exponent + digits.size());
    const std::size_t places = fraction.find_last_not_of('0') + 1;
    if (places > exponent) fail("is not a whole number: it has a fraction left over");
    digits += fraction.substr(0, places);
    if (significant(digits).empty()) return 0;
    const std::uint64_t zeros = exponent.to_uint64() - places;
    check_size(static_cast<double>(significant(digits).size() - 1 + zeros));
    return integer(digits) * power(10, zeros);
  }

  std::string_view typed_;
  std::string_view rest_;
  double most_bits_;
  bool negative_ = false;
  integer offset_;
};

/// Of an index. The count itself can take seconds.
double most_bits_of(const space& rows) {
  return static_cast<double>(rows.width()) * std::bit_width(rows.symbols());
}

double most_bits_of(const internal::chain_rows& rows) {
  double most = 0;
  for (const space& part : rows.parts()) most = std::max(most, most_bits_of(part));
  return most + static_cast<double>(std::bit_width(rows.parts().size()));
}

}  // namespace

integer parse_number(std::string_view text) {
  return number_parser(trimmed(text), INFINITY).parse();
}

integer parse_small_number(std::string_view text) {
  try {
    return number_parser(trimmed(text), 0).parse();
  } catch (const oversized& number) {
    refuse(quote(text), " ", number.rough, " is far too large");
  }
}

integer number_option(std::string_view flag, std::string_view text, int least,
                      std::optional<std::uint64_t> most) {
  const auto refuse_low = [&](const auto& value) {
    refuse(flag, " is ", value, ", but must be ", least, " or more");
  };
  integer value;
  try {
    value = in_context([&] { return flag; },
                       [&] { return number_parser(trimmed(text), most ? 64 : INFINITY).parse(); });
  } catch (const oversized& number) {
    if (number.negative) refuse_low(number.rough);
    refuse(flag, " is ", number.rough, ", past the limit of ", *most);
  }
  if (value < least) refuse_low(value);
  if (most) check_limit(flag, value, *most);
  return value;
}

template <class Rows>
integer parse_index(std::string_view text, const Rows& rows, bool one_based) {
  const int first = one_based ? 1 : 0;
  const auto refuse_index = [&](const auto& typed) {
    if (rows.empty()) refuse("index ", typed, " is out of range: there are no arrangements");
    refuse("index ", typed, " is out of range: valid indexes are ", first, " to ",
           rows.count() - 1 + first, ", or -1 to ", -rows.count(), " from the end");
  };
  integer typed;
  try {
    typed = number_parser(trimmed(text), most_bits_of(rows)).parse();
    return rows.true_index(typed < 0 ? typed + rows.count() : typed - first);
  } catch (const oversized& number) {
    refuse_index(number.rough);
  } catch (const std::out_of_range&) {
    refuse_index(typed);
  }
  return {};
}

template integer parse_index(std::string_view, const space&, bool);
template integer parse_index(std::string_view, const internal::chain_rows&, bool);

bool looks_rounded(std::string_view text) {
  return text.find('.') != std::string_view::npos && text.find("E+") != std::string_view::npos;
}

bool is_decimal(std::string_view text) {
  if (!take(text, "-")) take(text, "+");
  return !text.empty() && text.find_first_not_of(decimal_digits) == std::string_view::npos;
}

}  // namespace permdex::input
