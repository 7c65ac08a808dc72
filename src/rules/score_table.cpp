#include "rules/score_table.hpp"

#include <array>
#include <charconv>
#include <cmath>

#include "arithmetic/products.hpp"
#include "arithmetic/range_checks.hpp"
#include "arithmetic/ratios.hpp"
#include "rules/rule_kind.hpp"
#include "rules/whole_sum.hpp"

namespace permdex::detail {
namespace {

/// Its digits, and the power of ten that they are in.
std::pair<std::int64_t, int> as_printed(double number) {
  std::array<char, 32> text{};
  const char* end = std::to_chars(text.data(), text.data() + text.size(), std::abs(number),
                                  std::chars_format::scientific)
                        .ptr;
  std::int64_t digits = text[0] - '0';
  int places = 0;
  const char* at = &text[text[1] == '.' ? 2 : 1];
  for (; *at != 'e'; ++at, ++places) digits = (10 * digits) + (*at - '0');
  int power = 0;
  std::from_chars(at + (at[1] == '+' ? 2 : 1), end, power);
  return {number < 0 ? -digits : digits, power - places};
}

/// The quick twin of scaled_numbers, for floats that stand as they print. Returns false if they
/// may not.
bool scale_floats(std::span<const double> numbers, score_table& table) {
  constexpr double most_whole = 0x1p53;
  constexpr std::int64_t least_long = 1'000'000'000'000;
  std::vector<int> powers;
  std::vector<decimal> some_long;
  for (const double number : numbers) {
    if (std::isnan(number)) {
      table.cells.push_back(score_table::missing);
    } else if (std::abs(number) >= most_whole) {
      return false;
    } else if (const auto whole = static_cast<std::int64_t>(number);
               static_cast<double>(whole) == number) {
      table.cells.push_back(whole);
    } else {
      powers.resize(numbers.size());
      const auto [digits, power] = as_printed(number);
      powers[table.cells.size()] = power;
      table.cells.push_back(digits);
      if (std::abs(digits) >= least_long && some_long.size() < 64) some_long.emplace_back(number);
    }
  }
  if (powers.empty()) return true;
  // If some are far from short decimals, then not all are near.
  if (!some_long.empty() && settled_numbers(some_long).are_short) return false;
  const int least = std::ranges::min(powers);
  for (std::size_t at = 0; at < powers.size(); ++at) {
    int128& cell = table.cells[at];
    for (int left = cell == score_table::missing ? 0 : powers[at] - least; left > 0; --left) {
      cell *= 10;
      if (std::max(cell, -cell) >> limits::score_bits != 0) return false;
    }
  }
  table.unit = {1, power(10, -least)};
  return true;
}

}  // namespace

score_table::score_table(std::size_t line_count, const_row_span which,
                         std::span<const decimal> numbers)
    : lines(line_count), columns(lines == 0 ? 0 : which.size() / lines) {
  check_limit("the number of scores in a table", which.size(), limits::table_scores);
  const scaled_numbers scaled(numbers, false, {.text = "the table"}, limits::score_bits);
  cells.reserve(which.size());
  for (const std::uint32_t at : which) cells.push_back(at == none ? missing : scaled.wholes[at]);
  unit = {scaled.unit, scaled.scale};
}

score_table::score_table(std::size_t line_count, std::span<const double> numbers)
    : lines(line_count), columns(lines == 0 ? 0 : numbers.size() / lines) {
  check_limit("the number of scores in a table", numbers.size(), limits::table_scores);
  cells.reserve(numbers.size());
  if (scale_floats(numbers, *this)) return;
  std::vector<std::uint32_t> which;
  std::vector<decimal> exact;
  for (const double number : numbers) {
    which.push_back(std::isnan(number) ? none : static_cast<std::uint32_t>(exact.size()));
    if (!std::isnan(number)) exact.emplace_back(number);
  }
  *this = {lines, which, exact};
}

offsets_from_mean::offsets_from_mean(const rule_data& rule, std::uint32_t items) {
  const scaled_numbers values(values_of(rule), true, rule);
  integer total;
  for (std::uint32_t item = 0; item < items; ++item)
    total += of_item.emplace_back(rule.keys ? values.wholes[rule.keys->of_symbol[item]] : item);
  // This leaves room for a sum of them, times the square of a size.
  const std::uint64_t bits = limits::sum_bits - (3 * integer(items).bit_width());
  for (int128& each : of_item) each = narrowed((integer(each) * items) - total, rule, bits);
  unit = {values.unit, values.scale * std::max(items, 1U)};
}

// These are only ever goals.
constexpr rule_kind places_rule{.name = "places", .arguments = rule_kind::takes::table};
constexpr rule_kind neighbours_rule{.name = "neighbours", .arguments = rule_kind::takes::table};
constexpr rule_kind order_rule{.name = "order", .arguments = rule_kind::takes::table};
constexpr rule_kind mates_rule{.name = "mates", .arguments = rule_kind::takes::table};

}  // namespace permdex::detail
