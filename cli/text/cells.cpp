#include "text/cells.hpp"

#include <algorithm>

#include <nlohmann/json.hpp>

#include "text/csv.hpp"

namespace permdex::cli {
namespace {

/// Such as -5, +2.5 or -1e-3.
bool is_plain_number(std::string_view text, std::string_view points) {
  const auto skip = [&](std::string_view letters, std::size_t most) {
    const std::size_t size = std::min({text.find_first_not_of(letters), text.size(), most});
    text.remove_prefix(size);
    return size;
  };
  const auto digits = [&] { return skip("0123456789", text.size()); };
  skip("+-", 1);
  const std::size_t whole = digits();
  if (whole + (skip(points, 1) > 0 ? digits() : 0) == 0) return false;
  if (skip("eE", 1) == 0) return text.empty();
  skip("+-", 1);
  return digits() > 0 && text.empty();
}

/// An item that already looks guarded gets a guard too, so that reading back is never in doubt.
bool needs_guard(std::string_view item, std::string_view points = ".") {
  item.remove_prefix(std::min(item.find_first_not_of("' "), item.size()));
  return !item.empty() && std::string_view("=+-@\t\r\n").find(item[0]) != std::string_view::npos &&
         !is_plain_number(item, points);
}

std::string quoted_for_csv(std::string_view item) {
  const std::string cell = (needs_guard(item) ? "'" : "") + std::string(item);
  // A semicolon or a tab splits cells in some spreadsheets, which could expose a formula.
  const bool quoted = item.empty() || item.find_first_of(",\"\r\n;\t") != std::string_view::npos ||
                      item.starts_with(' ') || item.ends_with(' ');
  return quoted ? in_quotes(cell) : cell;
}

bool hides_formula(std::string_view bare) {
  for (std::size_t at = 0;
       (at = bare.find_first_of(csv_delimiters, at)) != std::string_view::npos;) {
    const std::string_view rest = bare.substr(++at);
    if (needs_guard(rest.substr(0, rest.find_first_of(csv_delimiters)))) return true;
  }
  return false;
}

}  // namespace

std::string encoded_cell(std::string_view item, format kind) {
  if (kind == format::csv) return quoted_for_csv(item);
  return kind == format::jsonl ? nlohmann::json(item).dump() : std::string(item);
}

std::string table_cell(std::string_view text, std::string_view written, char delimiter) {
  const bool is_quoted = written != text;
  const bool is_guarded = needs_guard(text, delimiter == ',' ? "." : ".,");
  if (!is_guarded && (is_quoted || !hides_formula(text))) return std::string(written);
  const std::string cell = (is_guarded ? "'" : "") + std::string(text);
  return is_quoted || hides_formula(text) ? in_quotes(cell) : cell;
}

std::string_view unguarded(std::string_view cell) {
  return cell.starts_with('\'') && needs_guard(cell) ? cell.substr(1) : cell;
}

}  // namespace permdex::cli
