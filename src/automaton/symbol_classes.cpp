#include "automaton/symbol_classes.hpp"

#include <algorithm>
#include <utility>

namespace permdex::detail {

void class_finder::split(const_row_span symbols) {
  std::vector<std::pair<std::uint32_t, std::uint32_t>> by_class;
  for (const std::uint32_t symbol : symbols) by_class.emplace_back(class_of_[symbol], symbol);
  std::ranges::sort(by_class);
  by_class.erase(std::ranges::unique(by_class).begin(), by_class.end());
  for (auto first = by_class.begin(); first != by_class.end();) {
    const std::uint32_t class_id = first->first;
    const auto end = std::find_if(first, by_class.end(),
                                  [&](const auto& each) { return each.first != class_id; });
    if (const auto size = static_cast<std::uint32_t>(end - first); size < sizes_[class_id]) {
      for (; first != end; ++first)
        class_of_[first->second] = static_cast<std::uint32_t>(sizes_.size());
      sizes_[class_id] -= size;
      sizes_.push_back(size);
    }
    first = end;
  }
}

item_classes class_finder::classes(bool in_stretches) const {
  constexpr std::uint32_t unseen = UINT32_MAX;
  std::vector<std::uint32_t> numbers(sizes_.size(), unseen);
  std::vector<std::uint32_t> numbered(class_of_.size());
  std::uint32_t next = 0;
  for (std::size_t symbol = 0; symbol < numbered.size(); ++symbol) {
    std::uint32_t& number = numbers[class_of_[symbol]];
    const bool starts_stretch = symbol > 0 && class_of_[symbol] != class_of_[symbol - 1];
    if (number == unseen || all_apart_ || (in_stretches && starts_stretch)) number = next++;
    numbered[symbol] = number;
  }
  return item_classes(std::move(numbered));
}

}  // namespace permdex::detail
