#include "automaton/symbol_groups.hpp"

#include <algorithm>
#include <utility>

namespace permdex::detail {

void group_finder::split(const_row_span symbols) {
  std::vector<std::pair<std::uint32_t, std::uint32_t>> by_group;
  for (const std::uint32_t symbol : symbols) by_group.emplace_back(group_of_[symbol], symbol);
  std::ranges::sort(by_group);
  by_group.erase(std::ranges::unique(by_group).begin(), by_group.end());
  for (auto first = by_group.begin(); first != by_group.end();) {
    const std::uint32_t group = first->first;
    const auto end =
        std::find_if(first, by_group.end(), [&](const auto& each) { return each.first != group; });
    if (const auto size = static_cast<std::uint32_t>(end - first); size < sizes_[group]) {
      for (; first != end; ++first)
        group_of_[first->second] = static_cast<std::uint32_t>(sizes_.size());
      sizes_[group] -= size;
      sizes_.push_back(size);
    }
    first = end;
  }
}

void group_finder::isolate(const_row_span symbols) {
  for (std::size_t at = 0; at < symbols.size(); ++at) split(symbols.subspan(at, 1));
}

item_classes group_finder::groups(bool in_stretches) const {
  constexpr std::uint32_t unseen = UINT32_MAX;
  std::vector<std::uint32_t> numbers(sizes_.size(), unseen);
  std::vector<std::uint32_t> numbered(group_of_.size());
  std::uint32_t next = 0;
  for (std::size_t symbol = 0; symbol < numbered.size(); ++symbol) {
    std::uint32_t& number = numbers[group_of_[symbol]];
    const bool starts_stretch = symbol > 0 && group_of_[symbol] != group_of_[symbol - 1];
    if (number == unseen || all_apart_ || (in_stretches && starts_stretch)) number = next++;
    numbered[symbol] = number;
  }
  return item_classes(std::move(numbered));
}

}  // namespace permdex::detail
