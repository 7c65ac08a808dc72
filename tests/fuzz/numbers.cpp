// A number is refused, or is read as the value that its digits spell.

#include "input/numbers.hpp"

#include <algorithm>
#include <iterator>
#include <string>

#include "fuzz.hpp"
#include "text/unicode.hpp"

void try_input(std::string_view input) {
  using permdex::cli::parse_number;
  // Exponents of five to nine digits can be within the limit, and are only slow.
  if (const std::size_t mark = input.find_last_of("eE"); mark != std::string_view::npos) {
    std::string_view exponent = input.substr(mark + 1);
    exponent.remove_prefix(std::min(exponent.find_first_not_of("+0"), exponent.size()));
    const std::size_t digits = std::min(exponent.find_first_not_of("0123456789"), exponent.size());
    if (digits >= 5 && digits <= 9) return;
  }
  const auto value = unless_refused([&] { return parse_number(input); });
  if (!value) return;
  require(parse_number(value->to_string()) == *value);
  if (input.find_first_of("xXeE") != std::string_view::npos) return;
  std::string digits;
  std::ranges::copy_if(input, std::back_inserter(digits),
                       [](char c) { return c >= '0' && c <= '9'; });
  require(input.find('.') == std::string_view::npos);
  require(std::max(*value, -*value) == permdex::integer(digits));
}
