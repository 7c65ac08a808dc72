#include "text/words.hpp"

#include <algorithm>
#include <numeric>

#include "text/messages.hpp"
#include "text/unicode.hpp"

namespace permdex::cli {
namespace {

/// The bytes of the space that starts the text, or 0. Pasted text brings no-break ones.
std::size_t space_at(std::string_view text) {
  if (text[0] == ' ' || (text[0] >= '\t' && text[0] <= '\r')) return 1;
  return text.starts_with("\u00A0") ? 2 : 0;
}

void take_quoted_part(std::string_view& rest, std::string& word) {
  const char mark = rest[0];
  const std::string_view start = rest;
  const std::size_t before = word.size();
  for (rest.remove_prefix(1); !rest.starts_with(mark); rest.remove_prefix(1)) {
    if (rest.empty()) {
      refuse("the quote in ", quote(word.substr(0, before) + std::string(start)),
             " is never closed: put a backslash before one that is part of an item");
    }
    if (mark == '"' && rest[0] == '\\' && rest.substr(1).find_first_of("\"\\$`") == 0)
      rest.remove_prefix(1);
    word += rest[0];
  }
  rest.remove_prefix(1);
}

/// Insertions, deletions, replacements and swaps of neighbours.
std::size_t edits_between(std::string_view left, std::string_view right) {
  std::vector<std::size_t> two_back(right.size() + 1);
  std::vector<std::size_t> previous(right.size() + 1);
  std::vector<std::size_t> current(right.size() + 1);
  std::iota(current.begin(), current.end(), 0);
  for (std::size_t i = 1; i <= left.size(); ++i) {
    std::swap(two_back, previous);
    std::swap(previous, current);
    current[0] = i;
    for (std::size_t j = 1; j <= right.size(); ++j) {
      current[j] = std::min({previous[j] + 1, current[j - 1] + 1,
                             previous[j - 1] + (left[i - 1] == right[j - 1] ? 0 : 1)});
      if (i > 1 && j > 1 && left[i - 1] == right[j - 2] && left[i - 2] == right[j - 1])
        current[j] = std::min(current[j], two_back[j - 2] + 1);
    }
  }
  return current.back();
}

/// A longer word is no slip of the finger, and would be slow to compare.
constexpr std::size_t most_compared_bytes = 100;

}  // namespace

std::vector<std::string> split_words(std::string_view line,
                                     const std::function<bool(std::string_view)>& is_meant) {
  std::vector<std::string> words;
  while (!line.empty()) {
    if (const std::size_t space = space_at(line); space > 0) {
      line.remove_prefix(space);
      continue;
    }
    if (line[0] == '#' && !is_meant(line.substr(0, line.find_first_of(" \t")))) break;
    std::string& word = words.emplace_back();
    while (!line.empty() && space_at(line) == 0) {
      if (line[0] == '\'' || line[0] == '"') {
        take_quoted_part(line, word);
        continue;
      }
      if (line[0] == '\\' && line.size() > 1) line.remove_prefix(1);
      word += line[0];
      line.remove_prefix(1);
    }
  }
  return words;
}

near_miss::near_miss(std::string_view typed)
    : typed_(caseless(typed.size() > most_compared_bytes ? "" : typed)),
      least_edits_(typed_.empty() ? 0 : (typed_.size() / 3) + 1) {}

void near_miss::consider(std::string_view name) {
  if (least_edits_ == 0 ||
      std::max(name.size(), typed_.size()) - std::min(name.size(), typed_.size()) > least_edits_)
    return;
  if (const std::size_t edits = edits_between(typed_, caseless(name)); edits < least_edits_) {
    least_edits_ = edits;
    nearest_ = name;
  }
}

std::string near_miss::advice() const {
  return nearest_ ? join("; did you mean ", quote(*nearest_), "?") : "";
}

}  // namespace permdex::cli
