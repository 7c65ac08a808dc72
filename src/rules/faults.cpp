#include "rules/faults.hpp"

#include <algorithm>
#include <map>

namespace permdex::detail {

indexed_row::indexed_row(const_row_span entries) : entries_(entries) {
  by_symbol_.reserve(size());
  for (std::size_t place = 0; place < size(); ++place)
    by_symbol_.emplace_back(entries[place], place);
  std::ranges::sort(by_symbol_);
}

place_list indexed_row::places_of(const_row_span symbols) const {
  place_list places;
  for (const std::uint32_t symbol : symbols) {
    for (auto at = std::ranges::lower_bound(by_symbol_, std::pair{symbol, std::size_t{0}});
         at != by_symbol_.end() && at->first == symbol; ++at)
      places.push_back(at->second);
  }
  std::ranges::sort(places);
  return places;
}

void indexed_row::for_each_key(const symbol_keys& keys,
                               const std::function<void(place_list&)>& use) const {
  std::map<std::uint32_t, place_list> by_key;
  if (const std::uint32_t only = 0; keys.size() == 1) by_key[only] = places_of(keys.members(only));
  for (std::size_t place = 0; keys.size() > 1 && place < size(); ++place)
    by_key[keys.of(entries_[place])].push_back(place);
  for (auto& [key, places] : by_key) {
    if (key != symbol_keys::none && !places.empty()) use(places);
  }
}

std::vector<std::span<const std::size_t>> stretches_in(place_list& places, const setting& space) {
  const auto is_break = [&](std::size_t place, std::size_t next) {
    return space.after(place, 1) != next;
  };
  if (const auto last = std::ranges::adjacent_find(places, is_break);
      space.round && last != places.end())
    std::ranges::rotate(places, last + 1);
  std::vector<std::span<const std::size_t>> stretches;
  for (auto first = places.begin(); first != places.end();) {
    const auto last = std::adjacent_find(first, places.end(), is_break);
    const auto end = last == places.end() ? last : last + 1;
    stretches.emplace_back(std::exchange(first, end), end);
  }
  return stretches;
}

}  // namespace permdex::detail
