// A mask with its charsets is refused, or gives each place some different characters.

#include "input/text/masks.hpp"

#include <set>
#include <string>
#include <vector>

#include "fuzz.hpp"
#include "input/text/ranges.hpp"

void try_input(std::string_view input) {
  using namespace permdex::input;
  if (const auto range = unless_refused([&] { return parse_whole_range(input); }))
    require(!range->first || !range->last || *range->first <= *range->last);

  // Each line but the last defines a charset.
  std::vector<std::string> definitions;
  for (std::size_t end = 0; (end = input.find('\n')) != std::string_view::npos;
       input.remove_prefix(end + 1))
    definitions.emplace_back(input.substr(0, end));
  const auto places = unless_refused([&] { return charsets(definitions).places_of(input); });
  if (!places) return;
  require(places->size() <= input.size());
  for (const character_list& list : *places)
    require(!list.empty() && std::set(list.begin(), list.end()).size() == list.size());
}
