#include "input/text/csv.hpp"

#include <algorithm>

#include "input/text/messages.hpp"
#include "input/text/unicode.hpp"

namespace permdex::input {
namespace {

/// Removes what is in quotes from the start of the text. False if they are never closed.
bool take_quoted(std::string_view& text, csv_cell& cell) {
  std::size_t close = text.find('"', 1);
  std::string unescaped;
  for (; close < text.size() - 1 && text[close + 1] == '"'; close = text.find('"', 1)) {
    unescaped += text.substr(1, close);
    text.remove_prefix(close + 1);
  }
  if (close == std::string_view::npos) return false;
  cell.text = text.substr(1, close - 1);
  if (!unescaped.empty()) {
    cell.unescaped = std::make_shared<const std::string>(unescaped.append(cell.text));
    cell.text = *cell.unescaped;
  }
  text.remove_prefix(close + 1);
  return true;
}

bool take_closed_cell(std::string_view& text, std::string_view ends, csv_cell& cell) {
  while (text.starts_with(' ')) text.remove_prefix(1);
  const std::string_view written = text;
  cell.quoted = text.starts_with('"');
  if (cell.quoted && !take_quoted(text, cell)) return false;
  const std::string_view bare = text.substr(0, find_any(text, ends));
  text.remove_prefix(bare.size());
  if (cell.quoted && !bare.empty()) cell.stray = trimmed(bare);
  if (!cell.quoted || !cell.stray.empty())
    cell.text = written.substr(0, written.size() - text.size());
  if (!text.empty()) {
    cell.end = text[0];
    text.remove_prefix(1);
  }
  return true;
}

}  // namespace

csv_cell take_cell(std::string_view& text, std::string_view ends) {
  csv_cell cell;
  if (!take_closed_cell(text, ends, cell)) refuse("a quote in the CSV is never closed");
  return cell;
}

bool ends_in_quotes(std::string_view line, bool starts_in_quotes, std::string_view delimiters) {
  if (line.find('"') == std::string_view::npos) return starts_in_quotes;
  const std::string cells = join(starts_in_quotes ? "\"-" : "", line);
  for (std::string_view rest = cells; !rest.empty();) {
    if (csv_cell cell; !take_closed_cell(rest, delimiters, cell)) return true;
  }
  return false;
}

std::string in_quotes(std::string_view text) {
  std::string cell = "\"";
  for (const char letter : text) cell.append(letter == '"' ? 2 : 1, letter);
  return cell + '"';
}

std::string as_csv_cell(std::string_view text) {
  return std::ranges::none_of(text, needs_quotes) ? std::string(text) : in_quotes(text);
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
