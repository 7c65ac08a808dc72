#include "input/numbers.hpp"

#include <algorithm>
#include <array>
#include <charconv>
#include <string>
#include <vector>

#include <permdex/limits.hpp>

#include "text/messages.hpp"
#include "text/unicode.hpp"

namespace permdex::cli {
namespace {

constexpr std::string_view decimal_digits = "0123456789";
/// The last three are the no-break, narrow no-break and thin spaces that pasted numbers bring.
constexpr std::array<std::string_view, 7> group_separators{",",      "_",      " ",     "'",
                                                           "\u00A0", "\u202F", "\u2009"};

bool take(std::string_view& text, std::string_view prefix) {
  if (!text.starts_with(prefix)) return false;
  text.remove_prefix(prefix.size());
  return true;
}

std::string_view take_digits(std::string_view& text) {
  const auto* end = std::ranges::find_if(text, [](char c) { return c < '0' || c > '9'; });
  const std::string_view digits(text.begin(), end);
  text.remove_prefix(digits.size());
  return digits;
}

integer power_of_ten(std::uint64_t exponent) {
  if (exponent == 0) return 1;
  const integer root = power_of_ten(exponent / 2);
  return root * root * (exponent % 2 == 1 ? 10 : 1);
}

class number_parser {
 public:
  explicit number_parser(std::string_view text) : typed_(text), rest_(text) {}

  integer parse() {
    const bool negative = take(rest_, "-") || take(rest_, "\u2212");
    if (!negative) take(rest_, "+");
    const integer magnitude = take(rest_, "0x") || take(rest_, "0X") ? hexadecimal() : decimal();
    return negative ? -magnitude : magnitude;
  }

 private:
  [[noreturn]] void fail(std::string_view cause) const { refuse(quote(typed_), " ", cause); }
  [[noreturn]] void fail_form() const {
    fail("is not a number: write it as 3000000, 3,000,000, 3e6 or 0x2DC6C0");
  }

  void check_digits(const integer& digits) const {
    if (digits <= limits::index_digits) return;
    check_limit(join("the number of digits in ", quote(typed_)), digits, limits::index_digits);
  }

  integer hexadecimal() {
    check_digits(rest_.size());
    if (rest_.empty() || rest_.ends_with('_')) fail_form();
    std::vector<std::uint8_t> bytes((rest_.size() + 1) / 2);
    std::size_t place = 0;
    for (const char* letter = rest_.end(); letter-- != rest_.begin();) {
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
    const auto* separator = std::ranges::find_if(
        group_separators, [&](std::string_view each) { return rest_.starts_with(each); });
    if (digits.empty() || separator == group_separators.end()) return digits;
    const bool good_start = digits.size() <= 3 && digits[0] != '0';
    while (take(rest_, *separator)) {
      const std::string_view group = take_digits(rest_);
      if (group.empty()) fail_form();
      if (*separator != "_" && (!good_start || group.size() != 3)) {
        fail("is not a whole number: digits are grouped in threes, as in 1,230");
      }
      digits += group;
    }
    return digits;
  }

  integer decimal() {
    std::string digits = grouped_digits();
    const bool has_point = take(rest_, ".");
    const std::string_view fraction = take_digits(rest_);
    const bool has_exponent = take(rest_, "e") || take(rest_, "E");
    if (digits.empty() && fraction.empty()) fail_form();
    if (has_exponent ? rest_.starts_with('-') : has_point) {
      fail("is not a whole number: leave out the decimal point or negative exponent");
    }
    if (has_exponent) take(rest_, "+");
    const std::string_view exponent_text = has_exponent ? take_digits(rest_) : "0";
    if (exponent_text.empty() || !rest_.empty()) fail_form();

    const integer exponent(exponent_text);
    check_digits(exponent + digits.size());
    const std::size_t places = fraction.find_last_not_of('0') + 1;
    if (places > exponent) fail("is not a whole number: it has a fraction left over");
    digits += fraction.substr(0, places);
    return integer(digits.empty() ? "0" : std::string_view{digits}) *
           power_of_ten(exponent.to_uint64() - places);
  }

  std::string_view typed_;
  std::string_view rest_;
};

}  // namespace

integer parse_number(std::string_view text) {
  return number_parser(trimmed(text)).parse();
}

integer parse_index(std::string_view text, const space& rows, bool one_based) {
  const int first = one_based ? 1 : 0;
  const integer typed = parse_number(text);
  if (rows.empty()) internal::fail_index(typed, 0);
  try {
    return rows.true_index(typed < 0 ? typed + rows.count() : typed - first);
  } catch (const std::out_of_range&) {
    refuse("index ", typed, " is out of range: valid indexes are ", first, " to ",
           rows.count() - 1 + first, ", or -1 to ", -rows.count(), " from the end");
  }
}

bool is_decimal(std::string_view text) {
  if (!take(text, "-")) take(text, "+");
  return !text.empty() && text.find_first_not_of(decimal_digits) == std::string_view::npos;
}

}  // namespace permdex::cli
