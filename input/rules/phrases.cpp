#include "input/rules/phrases.hpp"

#include <algorithm>
#include <ranges>

#include "input/text/messages.hpp"
#include "input/text/words.hpp"

namespace permdex::input {
namespace {

using phrase_list = std::vector<std::string>;

/// Part of a word, or several words between braces, and what was typed before it.
struct atom {
  std::string glue;
  std::string text;
};

bool leaves_brace_open(std::string_view text) {
  const std::size_t open = find_bare(text, '{');
  return open != std::string_view::npos &&
         find_bare(text.substr(open), '}') == std::string_view::npos;
}

std::vector<atom> atoms_of(std::span<const std::string> words, const phrase_grammar& grammar) {
  std::vector<atom> atoms;
  std::string glue;
  for (std::size_t at = 0; at < words.size(); ++at, glue += ' ') {
    std::string word = words[at];
    if (grammar.is_argument(word)) {
      atoms.push_back({std::exchange(glue, ""), word});
      continue;
    }
    if (leaves_brace_open(word)) {
      const auto closes = [](const std::string& each) {
        return find_bare(each, '}') != std::string_view::npos;
      };
      while (at + 1 < words.size()) {
        word += ' ' + words[++at];
        if (closes(words[at])) break;
      }
    }
    for (bool first = true; const std::string_view part : split_bare(word, ',')) {
      if (!std::exchange(first, false)) glue += ',';
      if (!part.empty()) atoms.push_back({std::exchange(glue, ""), std::string(part)});
    }
  }
  return atoms;
}

phrase_list between_commas(const std::vector<atom>& atoms) {
  phrase_list phrases;
  for (const atom& each : atoms) {
    const bool starts = phrases.empty() || each.glue.find(',') != std::string::npos;
    starts ? phrases.push_back(each.text) : void(phrases.back() += each.glue + each.text);
  }
  return phrases;
}

class reading_finder {
 public:
  reading_finder(const std::vector<atom>& atoms, const phrase_grammar& grammar)
      : atoms_(atoms), grammar_(grammar), ends_(atoms.size() + 1), ways_(atoms.size() + 1) {
    constexpr std::size_t most_words = 12;
    std::vector<bool> is_reached(atoms.size() + 1);
    is_reached[0] = true;
    for (std::size_t first = 0; first < atoms.size(); ++first) {
      if (!is_reached[first]) continue;
      stuck_at_ = first;
      for (std::size_t end = first + 1; end <= std::min(atoms.size(), first + most_words); ++end) {
        if (!grammar.is_argument(phrase(first, end))) continue;
        ends_[first].push_back(end);
        is_reached[end] = true;
      }
    }
    ways_.back() = 1;
    for (std::size_t first = atoms.size(); first-- > 0;) {
      for (const std::size_t end : ends_[first])
        ways_[first] = std::min(ways_[first] + ways_[end], most_readings);
    }
  }

  [[nodiscard]] phrase_list only_reading() const {
    if (ways_[0] == 0) refuse_stuck();
    std::vector<phrase_list> found;
    for (std::size_t number = 0; number < ways_[0] && found.size() < 2; ++number) {
      phrase_list each = reading(number);
      if (grammar_.exactly == 0 || each.size() == grammar_.exactly)
        found.push_back(std::move(each));
    }
    if (found.size() < 2) return found.empty() ? reading(0) : found[0];
    const auto shown = [](const phrase_list& phrases) {
      return some_quoted(phrases | std::views::transform(plain));
    };
    refuse("the items could be ", shown(found[0]), " or ", shown(found[1]),
           ": put quotes round each");
  }

 private:
  static constexpr std::size_t most_readings = 64;

  [[nodiscard]] std::string phrase(std::size_t first, std::size_t end) const {
    std::string text = atoms_[first].text;
    while (++first < end) text += atoms_[first].glue + atoms_[first].text;
    return text;
  }

  [[nodiscard]] phrase_list reading(std::size_t number) const {
    phrase_list phrases;
    for (std::size_t first = 0; first < atoms_.size();) {
      auto end = ends_[first].begin();
      for (; number >= ways_[*end]; ++end) number -= ways_[*end];
      phrases.push_back(phrase(first, *end));
      first = *end;
    }
    return phrases;
  }

  /// The fault may be in a name of several words, of which the first alone would say little.
  [[noreturn]] void refuse_stuck() const {
    std::size_t end = stuck_at_ + 1;
    while (end < atoms_.size() && end < stuck_at_ + 4 && atoms_[end].glue == " " &&
           !grammar_.is_argument(atoms_[end].text) &&
           find_bare(atoms_[end].text, '=') == std::string_view::npos)
      ++end;
    grammar_.refuse_argument(phrase(stuck_at_, end));
    refuse(quote(plain(atoms_[stuck_at_].text)), " is not one of the items");
  }

  const std::vector<atom>& atoms_;
  const phrase_grammar& grammar_;
  std::vector<std::vector<std::size_t>> ends_;
  std::vector<std::size_t> ways_;
  std::size_t stuck_at_ = 0;
};

}  // namespace

phrase_list arguments_in(std::span<const std::string> words, const phrase_grammar& grammar) {
  const auto is_a_reading = [&](std::span<const std::string> phrases) {
    return (grammar.exactly == 0 || phrases.size() == grammar.exactly) &&
           std::ranges::all_of(phrases, grammar.is_argument);
  };
  if (is_a_reading(words)) return {words.begin(), words.end()};
  const std::vector<atom> atoms = atoms_of(words, grammar);
  if (phrase_list phrases = between_commas(atoms); phrases.size() > 1 && is_a_reading(phrases))
    return phrases;
  return reading_finder(atoms, grammar).only_reading();
}

}  // namespace permdex::input
