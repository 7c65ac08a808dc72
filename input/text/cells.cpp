#include "input/text/cells.hpp"

#include <algorithm>
#include <cctype>

#include <nlohmann/json.hpp>

#include "input/text/csv.hpp"
#include "input/text/unicode.hpp"

namespace permdex::input {
namespace {

constexpr std::string_view formula_starts = "=+-@\t\r\n";

/// What follows the sign of a number as a spreadsheet shows it: 5, 1e-3, 1,234.50, $5.00, 5 % or
/// 5,00 kr; or nothing, as in the dash for an empty cell. None can name a cell or a function.
bool is_shown_number(std::string_view text) {
  const auto skip = [&](std::string_view letters, std::size_t most) {
    const std::size_t size = std::min({text.find_first_not_of(letters), text.size(), most});
    text.remove_prefix(size);
    return size;
  };
  const auto skip_figures = [&] {
    const std::size_t before = text.size();
    while (skip("0123456789.,'%", text.size()) > 0 || take_space_or_currency(text)) {
    }
    return text.size() < before;
  };
  const std::string_view start = text;
  if (!skip_figures() || text.empty()) return text.empty();
  const std::string_view figures = start.substr(0, start.size() - text.size());
  constexpr std::size_t longest_unit = 4;
  if (trimmed(figures).size() < figures.size() && !trimmed(figures).empty() &&
      text.size() <= longest_unit)
    return std::ranges::all_of(
        text, [](unsigned char each) { return each > 127 || std::isalpha(each) != 0; });
  const bool has_digit = figures.find_first_of("0123456789") != std::string_view::npos;
  if (!has_digit || skip("eE", 1) == 0) return false;
  skip("+-", 1);
  return skip("0123456789", text.size()) > 0 && text.empty();
}

bool could_run(std::string_view cell) {
  cell.remove_prefix(std::min(cell.find_first_not_of(' '), cell.size()));
  return cell.find_first_of(formula_starts) == 0 &&
         (cell.find_first_of("+-") != 0 || !is_shown_number(cell.substr(1)));
}

std::string_view without_apostrophes(std::string_view cell) {
  return cell.substr(std::min(cell.find_first_not_of("' "), cell.size()));
}

std::string quoted_for_csv(std::string_view item, cell_marks marks) {
  if (marks == cell_marks::type) return in_quotes(item);
  const std::string cell =
      (marks == cell_marks::guard && needs_guard(item) ? "'" : "") + std::string(item);
  // A semicolon or a tab splits cells in some spreadsheets, which could expose a formula.
  const bool quoted = item.empty() || item.find_first_of(",\"\r\n;\t") != std::string_view::npos ||
                      item.starts_with(' ') || item.ends_with(' ');
  return quoted ? in_quotes(cell) : cell;
}

bool hides_formula(std::string_view bare) {
  for (std::size_t at = 0;
       (at = bare.find_first_of(csv_delimiters, at)) != std::string_view::npos;) {
    const std::string_view rest = bare.substr(++at);
    if (could_run(rest.substr(0, rest.find_first_of(csv_delimiters)))) return true;
  }
  return false;
}

}  // namespace

bool needs_guard(std::string_view item) {
  return could_run(without_apostrophes(item));
}

std::string encoded_cell(std::string_view item, format kind, cell_marks marks) {
  if (kind == format::csv) return quoted_for_csv(item, marks);
  if (kind != format::jsonl) return std::string(item);
  const auto is_plain = [](char each) {
    return each >= ' ' && each <= '~' && each != '"' && each != '\\';
  };
  return std::ranges::all_of(item, is_plain) ? '"' + std::string(item) + '"'
                                             : nlohmann::json(item).dump();
}

std::string table_cell(std::string_view text, std::string_view written) {
  const bool is_quoted = written != text;
  const bool is_guarded = could_run(text);
  if (!is_guarded && (is_quoted || !hides_formula(text))) return std::string(written);
  const std::string cell = (is_guarded ? "'" : "") + std::string(text);
  return is_quoted || hides_formula(text) ? in_quotes(cell) : cell;
}

std::string_view unguarded(std::string_view cell) {
  const bool is_guarded =
      cell.starts_with('\'') && without_apostrophes(cell).find_first_of(formula_starts) == 0;
  return cell.substr(is_guarded ? 1 : 0);
}

}  // namespace permdex::input
