#include "input/files/odd_rows.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <optional>
#include <utility>

#include "input/files/header_rows.hpp"
#include "input/text/messages.hpp"
#include "input/text/ranges.hpp"

namespace permdex::input {
namespace {

constexpr auto sum_words =
    std::to_array<std::string_view>({"total", "totals", "subtotal", "sum", "summe", "gesamt",
                                     "totale", "totaal", "somme", "suma", "\u5408\u8A08"});
constexpr auto mean_words = std::to_array<std::string_view>(
    {"average", "averages", "avg", "mean", "durchschnitt", "mittelwert", "moyenne", "promedio"});
/// With no numbers beside them, these are as likely to be items.
constexpr auto everyday_words = std::to_array<std::string_view>({"sum", "mean", "somme", "suma"});

std::string_view label_of(const spreadsheet::row& row) {
  return row.filled[0].text;
}

/// As its only word, or as in "Class average" and "Total marks".
bool label_has(const spreadsheet::row& row, std::span<const std::string_view> words) {
  const std::string_view label = label_of(row);
  const std::size_t space = label.rfind(' ');
  if (space == std::string_view::npos) return is_one_of(label, words);
  return label.size() < 30 && (is_one_of(label.substr(0, label.find(' ')), words) ||
                               is_one_of(label.substr(space + 1), words));
}

bool has_sure_label(const spreadsheet::row& row) {
  return is_one_of(label_of(row), sum_words) || is_one_of(label_of(row), mean_words) ||
         is_one_of(label_of(row), std::array<std::string_view, 1>{"grand total"});
}

/// Beyond its label, and other than a dash or the like.
std::vector<spreadsheet::cell> claims_of(const spreadsheet::row& row) {
  std::vector<spreadsheet::cell> claims(row.filled.begin() + 1, row.filled.end());
  std::erase_if(claims, [](const spreadsheet::cell& each) {
    return letters_in(each.text) == 0 && each.text.find_first_of("0123456789") == std::string::npos;
  });
  return claims;
}

std::string without_units(std::string_view cell) {
  std::string bare;
  while (!cell.empty()) {
    if (take_space_or_currency(cell)) continue;
    if (cell[0] != '%') bare += cell[0];
    cell.remove_prefix(1);
  }
  return bare;
}

/// The claim is the last cell. It may be rounded, and a total may be a count.
bool holds(const std::vector<std::string>& cells, char delimiter, bool is_mean) {
  const std::vector<std::string_view> texts(cells.begin(), cells.end());
  const cell_numbers reader(texts, delimiter);
  std::vector<double> numbers;
  for (const std::string& cell : cells) {
    try {
      numbers.push_back(reader.read(cell).to_double());
    } catch (const std::logic_error&) {
      if (&cell == &cells.back()) return false;
    }
  }
  const double claimed = numbers.back();
  numbers.pop_back();
  if (!is_mean && claimed == static_cast<double>(cells.size() - 1)) return true;
  double found = 0;
  for (const double each : numbers)
    found += each / (is_mean ? static_cast<double>(numbers.size()) : 1);
  const std::size_t mark = std::min(cells.back().find_last_of(".,"), cells.back().size() - 1);
  const double rounding = std::pow(10.0, -static_cast<double>(cells.back().size() - 1 - mark)) / 2;
  return !numbers.empty() && std::abs(found - claimed) <= rounding + (1e-12 * std::abs(claimed));
}

template <class... Cause>
[[noreturn]] void refuse_row(const Cause&... cause) {
  refuse_ambiguous(cause..., remedies::all_rows());
}

}  // namespace

void odd_rows::add(const spreadsheet::row& row) {
  check_quotes(row);
  if (table_.header && table_.width > 1 &&
      std::ranges::equal(row.filled, table_.header->filled, {}, &spreadsheet::cell::text,
                         &spreadsheet::cell::text))
    refuse_row("the row is the header again", advice("remove it"));
  if ((label_has(row, sum_words) || label_has(row, mean_words)) && !values_.contains(label_of(row)))
    return held_.push_back(row);
  if (!held_.empty()) release();
  use_(row);
}

void odd_rows::check_quotes(const spreadsheet::row& row) const {
  if (table_.width < 2 || row.written.find('\n') == std::string_view::npos) return;
  std::uint64_t lines = 0;
  for (std::string_view rest = row.written; !rest.empty(); ++lines) {
    const std::string_view line = rest.substr(0, rest.find('\n'));
    if (std::cmp_not_equal(std::ranges::count(line, table_.delimiter) + 1, table_.width)) return;
    rest.remove_prefix(std::min(line.size() + 1, rest.size()));
  }
  refuse_row("a quote joins lines ", row.line, " to ", row.line + lines - 1,
             " into one row, though each looks like a row of its own", advice("remove the quote"));
}

bool odd_rows::is_true(const spreadsheet::row& total, std::uint64_t line) const {
  const std::vector<spreadsheet::cell> claims = claims_of(total);
  std::vector<std::vector<std::string>> columns(claims.size());
  sheet_.for_each_row(table_.delimiter, [&](const spreadsheet::row& row) {
    if (table_.header && row.line <= table_.header->line) return true;
    for (std::size_t at = 0; at < claims.size() && row.line < line; ++at) {
      const auto own = std::ranges::find(row.filled, claims[at].column, &spreadsheet::cell::column);
      if (own != row.filled.end()) columns[at].push_back(without_units(own->text));
    }
    return row.line < line;
  });
  for (std::size_t at = 0; at < claims.size(); ++at) {
    columns[at].push_back(without_units(claims[at].text));
    if (!holds(columns[at], table_.delimiter, label_has(total, mean_words))) return false;
  }
  return !claims.empty();
}

void odd_rows::release() {
  // Each check reads the table again.
  constexpr std::size_t most_checked = 5;
  const std::vector<spreadsheet::row> rows = std::exchange(held_, {});
  for (const spreadsheet::row& row : rows) {
    if (values_.size() < most_checked && values_.emplace(label_of(row)).second &&
        (caseless(label_of(row)) == "subtotal" || is_true(row, rows[0].line)))
      refuse_row("line ", row.line, " starts with ", quote(label_of(row)),
                 ", and may be a total of the rows above it", advice("remove it"));
    use_(row);
  }
}

void odd_rows::finish() {
  std::vector<spreadsheet::row> totals;
  constexpr std::size_t most_totals = 5;
  while (!held_.empty() && totals.size() < most_totals) {
    const spreadsheet::row& last = held_.back();
    const bool is_bare = claims_of(last).empty() && has_sure_label(last) &&
                         !is_one_of(label_of(last), everyday_words);
    const bool is_total = is_bare || is_true(last, last.line) || is_true(last, held_[0].line);
    if (!is_total && !has_sure_label(last)) break;
    if (!is_total)
      refuse_row(sheet_.name(), ", line ", last.line, ": the row starts with ",
                 quote(label_of(last)), ", but does not hold that of the rows above it",
                 advice("remove or correct it"));
    totals.push_back(last);
    held_.pop_back();
  }
  for (const spreadsheet::row& row : held_) use_(row);
  for (const spreadsheet::row& row : totals)
    tell("left out line ", row.line, " of ", sheet_.name(), ", ", quote(label_of(row)),
         ", which sums up the rows above it", remedies::all_rows());
}

}  // namespace permdex::input
