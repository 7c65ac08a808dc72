#pragma once

#include <cstddef>
#include <functional>
#include <string>
#include <string_view>
#include <vector>

// The words of a rule. A word is marked text: it remembers which of its characters were quoted, so
// that those never count as commas, braces or the like.
namespace permdex::input {

/// What the user meant by a word, with no marks.
std::string plain(std::string_view word);
/// A word in which every character stands for itself.
std::string literal(std::string_view text);
/// Where a character first stands unquoted and outside braces, or npos.
std::size_t find_bare(std::string_view word, char letter);
/// At each such character, with the spaces round each part dropped.
std::vector<std::string_view> split_bare(std::string_view word, char letter);

struct word_hints {
  /// A word that is an item is taken whole, whatever quotes it seems to hold.
  std::function<bool(std::string_view)> is_item;
  /// Given a bare word that starts with #.
  std::function<bool(std::string_view)> starts_comment;
};

/// Splits a line as a shell would, with its quotes and backslashes but no expansions. Where that
/// gives no item, an apostrophe inside a word is only that, and curly quotes are quotes.
std::vector<std::string> split_words(std::string_view line, const word_hints& hints);

}  // namespace permdex::input
