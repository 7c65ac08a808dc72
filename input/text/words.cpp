#include "input/text/words.hpp"

#include <algorithm>
#include <array>
#include <optional>
#include <span>

#include "input/text/messages.hpp"

namespace permdex::input {
namespace {

/// Goes before a character that stands for itself.
constexpr char escape_mark = '\1';
/// Stands for nothing, where a quote was: so a word in quotes is never empty, and never a keyword.
constexpr char quote_mark = '\2';

void append_literal(std::string& word, char letter) {
  if (std::string_view("\1\2 \t,{}=?.@").find(letter) != std::string_view::npos)
    word += escape_mark;
  word += letter;
}

void append_bare(std::string& word, char letter) {
  letter == escape_mark || letter == quote_mark ? append_literal(word, letter)
                                                : word.push_back(letter);
}

/// The bytes of the space that starts the text, or 0. Pasted text brings no-break ones.
std::size_t space_at(std::string_view text) {
  if (text[0] == ' ' || (text[0] >= '\t' && text[0] <= '\r')) return 1;
  return text.starts_with("\u00A0") ? 2 : 0;
}

bool ends_word(std::string_view rest) {
  return rest.empty() || space_at(rest) > 0;
}

struct quote_pair {
  std::string_view open;
  std::array<std::string_view, 3> closes;
};

/// A shell has the first two. Word processors close them in several ways, by country.
constexpr std::array quote_pairs{quote_pair{"\"", {"\"", "\"", "\""}},
                                 quote_pair{"'", {"'", "'", "'"}},
                                 quote_pair{"\u201C", {"\u201D", "\u201C", "\""}},
                                 quote_pair{"\u201E", {"\u201C", "\u201D", "\""}},
                                 quote_pair{"\u201D", {"\u201D", "\u201D", "\""}},
                                 quote_pair{"\u2018", {"\u2019", "\u2018", "'"}},
                                 quote_pair{"\u201A", {"\u2018", "\u2019", "'"}},
                                 quote_pair{"\u00AB", {"\u00BB", "\u00BB", "\u00BB"}},
                                 quote_pair{"\u00BB", {"\u00AB", "\u00BB", "\u00BB"}}};

/// Returns false if it is never closed. As people type, a quote closes only at the end of an item.
bool take_quoted_part(std::string_view& rest, const quote_pair& marks, bool as_typed,
                      std::string& word) {
  word += quote_mark;
  for (rest.remove_prefix(marks.open.size()); !rest.empty(); rest.remove_prefix(1)) {
    for (const std::string_view close : marks.closes) {
      if (!rest.starts_with(close)) continue;
      const std::string_view after = rest.substr(close.size());
      if (as_typed && !ends_word(after) && after.substr(0, 1).find_first_of(",}=") != 0) continue;
      rest = after;
      return true;
    }
    if (marks.open == "\"" && rest[0] == '\\' && rest.substr(1, 1).find_first_of("\"\\$`") == 0)
      rest.remove_prefix(1);
    append_literal(word, rest[0]);
  }
  return false;
}

/// Nothing, with the text left as it was, if a quote is never closed.
std::optional<std::string> take_word(std::string_view& text, bool as_typed) {
  std::string word;
  std::string_view rest = text;
  for (bool may_open = true; !ends_word(rest);) {
    const auto known = std::span{quote_pairs}.first(as_typed ? quote_pairs.size() : 2);
    const auto marks = std::ranges::find_if(
        known, [&](const quote_pair& each) { return rest.starts_with(each.open); });
    if (marks != known.end() && (may_open || !as_typed)) {
      if (!take_quoted_part(rest, *marks, as_typed, word)) return std::nullopt;
      continue;
    }
    const bool is_escaped = rest[0] == '\\' && rest.size() > 1;
    may_open = std::string_view("={,@").find(rest[0]) != std::string_view::npos;
    if (is_escaped) word += quote_mark;
    (is_escaped ? append_literal : append_bare)(word, rest[is_escaped ? 1 : 0]);
    rest.remove_prefix(is_escaped ? 2 : 1);
  }
  text = rest;
  return word;
}

std::string take_meant_word(std::string_view& line, std::string_view bare,
                            const word_hints& hints) {
  const auto names_item = [&](std::string_view text) {
    return hints.is_item(text) || (text.starts_with('@') && hints.is_item(text.substr(1)));
  };
  std::string_view rest = line;
  if (auto word = take_word(rest, false); word && (*word == bare || names_item(plain(*word)))) {
    // Curly quotes mean nothing to a shell.
    if (is_ascii(bare) || names_item(plain(*word))) {
      line = rest;
      return *std::move(word);
    }
  }
  for (const std::string_view item :
       {bare, bare.substr(0, bare.size() - (bare.ends_with(',') ? 1 : 0))}) {
    if (!hints.is_item(item)) continue;
    line.remove_prefix(bare.size());
    return literal(item) + (item.size() < bare.size() ? "," : "");
  }
  if (auto word = take_word(line, true)) return *std::move(word);
  if (auto word = take_word(line, false)) return *std::move(word);
  refuse("the quote in ", quote(line),
         " is never closed: put a backslash before one that is part of an item");
}

}  // namespace

std::string plain(std::string_view word) {
  std::string text;
  for (std::size_t at = 0; at < word.size(); ++at) {
    if (word[at] == escape_mark && at + 1 < word.size()) {
      text += word[++at];
    } else if (word[at] != quote_mark) {
      text += word[at];
    }
  }
  return text;
}

std::string literal(std::string_view text) {
  std::string word(1, quote_mark);
  for (const char letter : text) append_literal(word, letter);
  return word;
}

std::size_t find_bare(std::string_view word, char letter) {
  std::size_t depth = 0;
  for (std::size_t at = 0; at < word.size(); ++at) {
    if (word[at] == '}' && depth > 0) --depth;
    if (word[at] == letter && depth == 0) return at;
    if (word[at] == '{') ++depth;
    if (word[at] == escape_mark) ++at;
  }
  return std::string_view::npos;
}

std::vector<std::string_view> split_bare(std::string_view word, char letter) {
  std::vector<std::string_view> parts;
  for (bool more = true; more;) {
    const std::size_t end = find_bare(word, letter);
    std::string_view part = word.substr(0, end);
    while (part.starts_with(' ')) part.remove_prefix(1);
    while (part.ends_with(' ') && !part.ends_with("\1 ")) part.remove_suffix(1);
    parts.push_back(part);
    more = end != std::string_view::npos;
    if (more) word.remove_prefix(end + 1);
  }
  return parts;
}

std::vector<std::string> split_words(std::string_view line, const word_hints& hints) {
  std::vector<std::string> words;
  while (!line.empty()) {
    if (const std::size_t space = space_at(line); space > 0) {
      line.remove_prefix(space);
      continue;
    }
    std::size_t size = 1;
    while (!ends_word(line.substr(size))) ++size;
    const std::string_view bare = line.substr(0, size);
    if (bare[0] == '#' && hints.starts_comment(bare)) break;
    words.push_back(take_meant_word(line, bare, hints));
  }
  return words;
}

}  // namespace permdex::input
