#include "input/text/ranges.hpp"

#include <algorithm>
#include <string>

#include "input/text/messages.hpp"
#include "input/text/numbers.hpp"

namespace permdex::input {
namespace {

template <class Parse>
auto parse_end(std::string_view range, std::string_view end, std::string_view which, Parse parse) {
  using result = std::optional<decltype(parse(end))>;
  if (end.empty()) return result{};
  if (end.size() == range.size()) return result{parse(end)};
  return result{in_context([&] { return join("the ", which, " of ", quote(range)); },
                           [&] { return parse(end); })};
}

[[noreturn]] void refuse_downward(std::string_view text) {
  refuse(quote(text), " runs downward: put the lesser end first");
}

std::string with_ascii_sign(std::string_view text) {
  constexpr std::string_view minus = "\u2212";
  text = trimmed(text);
  return text.starts_with(minus) ? join("-", text.substr(minus.size())) : std::string(text);
}

/// Whether a cell's last mark is this one, and cannot be between thousands.
bool has_fraction_after(std::string_view cell, char mark) {
  const std::size_t at = cell.find_last_of(".,");
  if (at == std::string_view::npos || cell[at] != mark || cell.find(mark) != at ||
      !is_decimal(cell.substr(at + 1)))
    return false;
  const std::string_view whole =
      cell.substr(0, at).substr(std::min(cell.find_first_not_of("+-"), at));
  return cell.size() - at != 4 || whole.empty() || whole.size() > 3 || whole[0] == '0';
}

}  // namespace

typed_range::typed_range(std::string_view text)
    : has_dots(text.find("..") != std::string_view::npos) {
  const std::size_t dots = text.find("..");
  first = text.substr(0, dots);
  last = has_dots ? text.substr(dots + 2) : text;
  const std::size_t dash = text.find('-', 1);
  const bool has_dash = !has_dots && dash != std::string_view::npos &&
                        is_decimal(text.substr(0, dash)) && is_decimal(text.substr(dash + 1));
  if (has_dash)
    refuse(quote(text), " is not a range: write it as ", text.substr(0, dash), "..",
           text.substr(dash + 1));
  if ((first.empty() && last.empty()) ||
      (has_dots && (last.starts_with('.') || last.find("..") != std::string_view::npos)))
    refuse(quote(text), " is not a range: write it as 3, 2..5, 2.. or ..5");
}

whole_range parse_whole_range(std::string_view text) {
  const typed_range typed(text);
  const auto parse = [](std::string_view end) { return parse_small_number(end); };
  whole_range range{parse_end(text, typed.first, "start", parse),
                    parse_end(text, typed.last, "end", parse)};
  if (range.first && range.last && *range.first > *range.last) refuse_downward(text);
  return range;
}

bounds parse_bounds(std::string_view text) {
  const typed_range typed(text);
  bounds range{parse_end(text, typed.first, "start", parse_exact),
               parse_end(text, typed.last, "end", parse_exact)};
  if (range.at_least && range.at_most &&
      range.at_least->numerator() * range.at_most->denominator() >
          range.at_most->numerator() * range.at_least->denominator())
    refuse_downward(text);
  return range;
}

decimal parse_exact(std::string_view text) {
  const std::string number = with_ascii_sign(text);
  const bool is_other_form = number.find_first_of(",_ '^*!xX") != std::string::npos ||
                             std::ranges::count(number, '.') > 1 || !is_ascii(number);
  return is_other_form ? decimal(parse_small_number(number))
                       : internal::as_printed_float(decimal(number));
}

cell_numbers::cell_numbers(std::span<const std::string_view> cells, char delimiter) {
  bool has_padded = false;
  bool has_whole = false;
  for (const std::string_view each : cells) {
    const std::string_view cell = trimmed(each);
    // A mark that comes twice is between thousands, so the other is the decimal one.
    has_decimal_comma_ |= has_fraction_after(cell, ',') || std::ranges::count(cell, '.') > 1;
    has_decimal_point_ |= has_fraction_after(cell, '.') || std::ranges::count(cell, ',') > 1;
    has_padded |= cell.ends_with('0') && cell.find('.') != std::string_view::npos;
    has_whole |= is_decimal(cell);
  }
  // Semicolons go with decimal commas. Elsewhere, what pads 1.25 to 1.250 would pad 750 too.
  point_may_group_ = delimiter == ';' || (delimiter != ',' && has_padded && has_whole);
}

decimal cell_numbers::read(std::string_view cell) const {
  std::string number = with_ascii_sign(cell);
  if (number.empty()) refuse("the cell is empty, where a number must be");
  const std::size_t mark = number.find_last_of(".,");
  if (mark != std::string::npos && has_decimal_comma_ && has_decimal_point_)
    refuse(quote(cell),
           " is in a column with both decimal points and decimal commas: use one of them");
  if (mark != std::string::npos && !has_decimal_comma_ && !has_decimal_point_ &&
      (number[mark] == ',' || point_may_group_) && is_decimal(number.substr(mark + 1))) {
    const std::string_view name = number[mark] == ',' ? "comma" : "point";
    refuse(quote(cell), " could have a decimal ", name, " or a ", name,
           " between thousands: write ", number, "0 for the first, or each such cell as in ",
           number.substr(0, mark), number.substr(mark + 1), " for the second");
  }
  const std::size_t point = number.rfind(has_decimal_comma_ ? ',' : '.');
  if (point == std::string::npos || number.find(number[point]) != point) {
    const bool is_grouped =
        has_decimal_comma_ && mark != std::string::npos && number.size() - mark == 4;
    if (is_grouped) std::erase(number, '.');
    return parse_exact(number);
  }
  // The whole part may be in groups of three.
  std::string whole = number.substr(0, point);
  if (whole.find_first_not_of("+-0123456789") != std::string::npos) {
    std::ranges::replace(whole, '.', ',');
    whole = parse_small_number(whole).to_string();
  }
  try {
    return internal::as_printed_float(decimal(join(whole, ".", number.substr(point + 1))));
  } catch (const std::invalid_argument&) {
    refuse(quote(cell), " is not a number such as 12, -0.25 or 1.5e3");
  }
}

}  // namespace permdex::input
