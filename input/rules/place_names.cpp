#include "input/rules/place_names.hpp"

#include <algorithm>
#include <numeric>
#include <ranges>

#include "input/text/messages.hpp"
#include "input/text/near_miss.hpp"
#include "input/text/numbers.hpp"
#include "input/text/ranges.hpp"
#include "input/text/words.hpp"

namespace permdex::input {
namespace {

std::vector<std::int64_t> homes_of(std::string_view item, const item_names& items,
                                   std::size_t width) {
  const std::string typed = quote("@" + plain(item));
  if (items.lists().size() > 1)
    refuse(typed, " is no place in a product of different lists: give a number from 1");
  const named_items found = items.require(item);
  const item_symbols symbols = found.all();
  if (found.is_plain && symbols.size() > 1)
    refuse(typed, " is more than one place, and here equal items count separately",
           remedies::by_value("distinct_permutations"));
  std::vector<std::int64_t> places;
  const item_table& list = items.lists()[0];
  for (const std::uint32_t symbol : symbols) {
    const bool is_class = items.is_by_class() && !list.is_numbers();
    std::ranges::copy(is_class ? list.classes().members(symbol) : std::span{&symbol, 1},
                      std::back_inserter(places));
  }
  if (places.empty()) refuse(typed, " is no place: no item is such a character");
  if (std::cmp_greater_equal(std::ranges::max(places), width))
    refuse(typed, " is place ", std::ranges::max(places) + 1, ", but a row has ", width, " places");
  return places;
}

std::optional<std::int64_t> list_named(const std::string& name, std::span<const item_table> lists) {
  constexpr std::size_t longest = 1'000;
  if (lists.size() < 2 || name.empty() || name.size() > longest) return std::nullopt;
  std::vector<std::int64_t> same;
  std::vector<std::int64_t> alike;
  for (std::size_t at = 0; at < lists.size(); ++at) {
    if (lists[at].name == name) same.push_back(static_cast<std::int64_t>(at));
    if (caseless(lists[at].name) == caseless(name)) alike.push_back(static_cast<std::int64_t>(at));
  }
  if (same.size() == 1) return same[0];
  if (alike.size() > 1)
    refuse("places ", alike[0] + 1, " and ", alike[1] + 1, " are both ", quote(name),
           ": give a number");
  return alike.empty() ? std::nullopt : std::optional{alike[0]};
}

/// From 0, or back from -1.
std::int64_t numbered_place(std::string_view text, std::size_t width) {
  // Past this a number is no place, and could be slow to work out.
  const integer typed = number_option("the place", text, -INT32_MAX, INT32_MAX);
  if (typed == 0 || std::max(typed, -typed) > width)
    refuse("there is no place ", typed, ": places go from 1 to ", width,
           ", or from -1 for the last");
  return internal::checked_place(typed > 0 ? typed - 1 : typed);
}

}  // namespace

std::optional<std::vector<std::int64_t>> range_of_places(std::string_view word, std::size_t width,
                                                         bool is_one_width) {
  const std::string text = plain(word);
  if (text.find("..") == std::string::npos || !starts_as_number(text)) return std::nullopt;
  const typed_range typed(text);
  std::int64_t first = typed.first.empty() ? 0 : numbered_place(typed.first, width);
  std::int64_t last = typed.last.empty() ? -1 : numbered_place(typed.last, width);
  const auto size = static_cast<std::int64_t>(width);
  // An end of the row goes with the other number, so that a shorter row loses the places it lacks.
  if (first == 0 && last < 0) first = -size;
  if (first >= 0 && last == -1) last = size - 1;
  if ((first < 0) != (last < 0)) {
    if (!is_one_width)
      refuse(quote(text),
             " counts from both ends, and these rows differ in width: count from one end");
    (first < 0 ? first : last) += size;
  }
  if (first > last) refuse(quote(text), " runs downward: put the earlier place first");
  std::vector<std::int64_t> places(static_cast<std::size_t>(last - first + 1));
  std::iota(places.begin(), places.end(), first);
  return places;
}

std::vector<std::int64_t> places_named(std::string_view word, const item_names& items,
                                       std::span<const item_table> lists, std::size_t width) {
  const std::string text = plain(word);
  if (text.starts_with('@'))
    return homes_of(word.starts_with('@') ? std::string(word.substr(1)) : literal(text.substr(1)),
                    items, width);
  if (const auto place = list_named(text, lists);
      place && (!is_decimal(text) || integer(text) > width)) {
    if (std::cmp_greater_equal(*place, width))
      refuse(quote(text), " is place ", *place + 1, ", but a row has ", width, " places");
    lists[0].columns.header_doubt.reset();
    return {*place};
  }
  const auto has_name = [](const item_table& list) { return !list.name.empty(); };
  if (lists.size() > 1 && std::ranges::any_of(lists, has_name) &&
      text.find_first_of("+-0123456789") != 0) {
    near_miss meant(text);
    std::vector<std::string_view> names;
    for (const item_table& list : lists | std::views::filter(has_name))
      meant.consider(names.emplace_back(list.name));
    refuse("there is no column ", quote(text), ": the columns are ", some_quoted(names),
           meant.advice());
  }
  if (items.is_item(text) && !is_decimal(text))
    refuse(quote(text), " is an item, where a place must be: give its number from 1, or ",
           quote("@" + text));
  // This refuses 1-3, and says how to write it.
  if (!text.empty()) typed_range{text};
  return {numbered_place(text, width)};
}

}  // namespace permdex::input
