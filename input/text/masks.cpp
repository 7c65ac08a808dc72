#include "input/text/masks.hpp"

#include <algorithm>
#include <cctype>
#include <set>

#include "input/text/messages.hpp"
#include "input/text/unicode.hpp"

namespace permdex::input {
namespace {

template <class Test>
character_list printable(Test is_member) {
  character_list found;
  for (char letter = ' '; letter <= '~'; ++letter) {
    if (is_member(letter) != 0) found.emplace_back(1, letter);
  }
  return found;
}

character_list characters_of(std::string_view text) {
  character_list found;
  for_each_grapheme(text, [&](std::string_view each) { found.emplace_back(each); });
  return found;
}

}  // namespace

charsets::charsets(const std::vector<std::string>& definitions) {
  for (const std::string& each : definitions) {
    in_context(
        [&] { return "the charset " + quote(each); },
        [&] {
          if (each.size() < 2 || each[0] < '1' || each[0] > '9' || each[1] != '=')
            refuse("it must start with a digit from 1 to 9 and =, as in 1=?l?d");
          if (!is_utf8(each)) refuse("it is not UTF-8: use a UTF-8 terminal");
          character_list members;
          std::set<std::string> seen;
          for (const character_list& some : places_of(std::string_view{each}.substr(2))) {
            std::ranges::copy_if(some, std::back_inserter(members), [&](const std::string& one) {
              return seen.insert(composed(one)).second;
            });
          }
          if (members.empty()) refuse("it has no characters");
          if (std::exchange(own_[static_cast<std::size_t>(each[0] - '1')], std::move(members)))
            refuse("?", each.substr(0, 1), " has been given its characters already");
        });
  }
}

std::optional<character_list> charsets::find(std::string_view name) const {
  if (name.size() != 1) return std::nullopt;
  if (name[0] >= '1' && name[0] <= '9') return own_[static_cast<std::size_t>(name[0] - '1')];
  switch (name[0]) {
    case 'l':
      return printable([](char letter) { return std::islower(letter); });
    case 'u':
      return printable([](char letter) { return std::isupper(letter); });
    case 'd':
      return printable([](char letter) { return std::isdigit(letter); });
    case 'h':
      return characters_of("0123456789abcdef");
    case 'H':
      return characters_of("0123456789ABCDEF");
    case 's':
      return printable([](char letter) { return std::isalnum(letter) == 0 ? 1 : 0; });
    case 'a':
      return printable([](char /*letter*/) { return 1; });
    case '?':
      return character_list{"?"};
    default:
      return std::nullopt;
  }
}

std::vector<character_list> charsets::places_of(std::string_view mask) const {
  const character_list typed = characters_of(mask);
  std::vector<character_list> places;
  for (std::size_t at = 0; at < typed.size(); ++at) {
    if (typed[at] != "?") {
      places.push_back({typed[at]});
      continue;
    }
    if (++at == typed.size())
      refuse("it ends in a lone ?, at character ", at, ": write ?? for a question mark");
    std::optional<character_list> members = find(typed[at]);
    if (!members) {
      const std::string where = join(quote("?" + typed[at]), " at character ", at);
      if (typed[at] >= "1" && typed[at] <= "9")
        refuse(where, " has no characters", remedies::charset(typed[at]));
      refuse(where, " is none of ?l ?u ?d ?h ?H ?s ?a, ?1 to ?9 or ??");
    }
    places.push_back(*std::move(members));
  }
  return places;
}

}  // namespace permdex::input
