#include "input/text/csv.hpp"

#include <algorithm>

#include "input/text/messages.hpp"
#include "input/text/unicode.hpp"

namespace permdex::input {
namespace {

/// Removes a cell in quotes from the start of the text, and returns what is in them. Nothing if
/// they are never closed.
std::optional<std::string> take_quoted(std::string_view& text) {
  std::string cell;
  for (;;) {
    const std::size_t close = text.find('"', 1);
    if (close == std::string_view::npos) return std::nullopt;
    cell += text.substr(1, close - 1);
    text.remove_prefix(close + 1);
    if (!text.starts_with('"')) return cell;
    cell += '"';
  }
}

std::optional<csv_cell> take_closed_cell(std::string_view& text, std::string_view ends) {
  csv_cell cell;
  text.remove_prefix(std::min(text.find_first_not_of(' '), text.size()));
  const std::string_view written = text;
  if (text.starts_with('"')) {
    std::optional<std::string> inside = take_quoted(text);
    if (!inside) return std::nullopt;
    cell.text = *std::move(inside);
    cell.quoted = true;
  }
  const std::string_view bare = text.substr(0, find_any(text, ends));
  text.remove_prefix(bare.size());
  if (cell.quoted) cell.stray = trimmed(bare);
  if (!cell.quoted || !cell.stray.empty())
    cell.text = written.substr(0, written.size() - text.size());
  if (!text.empty()) {
    cell.end = text[0];
    text.remove_prefix(1);
  }
  return cell;
}

}  // namespace

csv_cell take_cell(std::string_view& text, std::string_view ends) {
  std::optional<csv_cell> cell = take_closed_cell(text, ends);
  if (!cell) refuse("a quote in the CSV is never closed");
  return *std::move(cell);
}

bool ends_in_quotes(std::string_view line, bool starts_in_quotes, std::string_view delimiters) {
  if (line.find('"') == std::string_view::npos) return starts_in_quotes;
  const std::string cells = join(starts_in_quotes ? "\"-" : "", line);
  for (std::string_view rest = cells; !rest.empty();) {
    if (!take_closed_cell(rest, delimiters)) return true;
  }
  return false;
}

std::string in_quotes(std::string_view text) {
  std::string cell = "\"";
  for (const char letter : text) cell.append(letter == '"' ? 2 : 1, letter);
  return cell + '"';
}

std::string as_csv_cell(std::string_view text) {
  return find_any(text, ",\"\r\n") == text.size() ? std::string(text) : in_quotes(text);
}

std::optional<char> declared_delimiter(std::string_view line) {
  if (line.starts_with('"')) line.remove_prefix(1);
  if (line.size() < 5 || !is_ascii(line.substr(0, 5)) || caseless(line.substr(0, 4)) != "sep=")
    return std::nullopt;
  const std::string_view rest = line.substr(line.substr(5).starts_with('"') ? 6 : 5);
  const bool is_delimiter = std::string_view(",;\t|: ").find(line[4]) != std::string_view::npos;
  return is_delimiter && is_empty_row(rest) ? std::optional{line[4]} : std::nullopt;
}

bool is_empty_row(std::string_view line) {
  return trimmed(line).find_first_not_of(",;\t ") == std::string_view::npos;
}

}  // namespace permdex::input
