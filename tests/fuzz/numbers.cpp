// A number is refused, or is read as the value that its digits spell.

#include "input/text/numbers.hpp"

#include <algorithm>
#include <iterator>
#include <string>

#include "fuzz.hpp"
#include "input/text/unicode.hpp"

void try_input(std::string_view input) {
  using namespace permdex::input;
  // With no bound, a few characters can spell a number that takes seconds to work out.
  static const auto rows = permdex::space::permutations(500);
  const auto value = unless_refused([&] { return parse_index(input, rows, false); });
  if (!value) return;
  require(parse_number(value->to_string()) == *value);
  if (input.find_first_of("xXeE^*!") != std::string_view::npos) return;
  std::string digits;
  std::ranges::copy_if(input, std::back_inserter(digits),
                       [](char c) { return c >= '0' && c <= '9'; });
  // Zeros after a decimal point or comma are all that may be left out.
  const permdex::integer read = parse_number(input);
  const permdex::integer magnitude = std::max(read, -read);
  permdex::integer spelled(digits);
  const bool has_fraction = input.find_first_of(".,") != std::string_view::npos;
  while (has_fraction && spelled > magnitude && spelled % 10 == 0) spelled /= 10;
  require(spelled == magnitude);
}
