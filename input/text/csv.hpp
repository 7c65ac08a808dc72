#pragma once

#include <memory>
#include <optional>
#include <string>
#include <string_view>

namespace permdex::input {

/// What spreadsheets put between cells, by country and by format.
inline constexpr std::string_view csv_delimiters = ",;\t";

/// As find_first_of, which is several times slower for a few letters, but the size if there is
/// none.
inline std::size_t find_any(std::string_view text, std::string_view letters) {
  for (std::size_t at = 0; at < text.size(); ++at) {
    for (const char letter : letters) {
      if (text[at] == letter) return at;
    }
  }
  return text.size();
}

struct csv_cell {
  /// Part of what it was taken from, or of `unescaped`.
  std::string_view text;
  /// Only for a cell with doubled quotes.
  std::shared_ptr<const std::string> unescaped;
  bool quoted = false;
  /// Text after a closing quote. If there is any, `text` is the whole cell as it was written.
  std::string_view stray;
  /// The character that ended the cell, or 0 at the end of the text.
  char end = 0;
};

/// Removes a cell, and the one of `ends` that follows it, from the start of the text.
/// Refuses a quote that is never closed.
csv_cell take_cell(std::string_view& text, std::string_view ends);

/// For text that comes a line at a time: whether the line ends within a cell, as take_cell reads
/// it.
bool ends_in_quotes(std::string_view line, bool starts_in_quotes, std::string_view delimiters);

/// Whether a cell with this letter does, between commas.
inline constexpr auto needs_quotes = [](char letter) {
  return letter == ',' || letter == '"' || letter == '\r' || letter == '\n';
};
std::string in_quotes(std::string_view text);
/// In quotes only if it must be, between commas.
std::string as_csv_cell(std::string_view text);

/// The delimiter in a line such as `sep=;`, which tells a spreadsheet how to read the rest.
std::optional<char> declared_delimiter(std::string_view line);

/// Whether a line is a spreadsheet's empty row: nothing but delimiters and spaces.
bool is_empty_row(std::string_view line);

}  // namespace permdex::input
