#pragma once

#include <algorithm>
#include <bit>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <map>
#include <memory>
#include <optional>
#include <span>
#include <utility>
#include <vector>

#include <permdex/detail/item_classes.hpp>

namespace permdex::detail {

/// Finds which items equal a given one. It needs only `==`; a hash or an ordering makes it quick.
template <class Item>
class item_lookup {
 public:
  explicit item_lookup(std::span<const Item> items)
      : items_(items),
        table_(ordered ? 0 : std::bit_ceil((2 * items.size()) + 2), vacant),
        classes_(classify()) {}

  [[nodiscard]] const item_classes& classes() const { return classes_; }

  [[nodiscard]] std::optional<std::uint32_t> class_of(const Item& item) const {
    const std::uint32_t first = first_equal(item);
    return first == vacant ? std::nullopt : std::optional{classes_.of(first)};
  }

 private:
  static constexpr bool hashed = requires(const Item& item) { std::hash<Item>{}(item); };
  static constexpr bool ordered = !hashed && std::totally_ordered<Item>;
  static constexpr std::uint32_t vacant = UINT32_MAX;

  struct by_item {
    bool operator()(const Item* left, const Item* right) const {
      if constexpr (ordered) return *left < *right;
      return false;
    }
  };

  /// Where the first equal item is in the table, or would go. With no hash this is a linear search.
  [[nodiscard]] std::size_t slot_of(const Item& item) const {
    std::size_t slot = 0;
    if constexpr (hashed) {
      slot =
          (std::hash<Item>{}(item) * 0x9E3779B97F4A7C15) >> (std::countl_zero(table_.size()) + 1);
    }
    while (table_[slot] != vacant && !(items_[table_[slot]] == item))
      slot = (slot + 1) & (table_.size() - 1);
    return slot;
  }

  [[nodiscard]] std::uint32_t first_equal(const Item& item) const {
    if constexpr (!ordered) return table_[slot_of(item)];
    // Items that are ordered alike need not be equal.
    for (auto [entry, end] = sorted_.equal_range(std::addressof(item)); entry != end; ++entry) {
      if (*entry->first == item) return entry->second;
    }
    return vacant;
  }

  std::vector<std::uint32_t> classify() {
    std::vector<std::uint32_t> class_of_item(items_.size());
    std::uint32_t classes = 0;
    for (std::uint32_t at = 0; at < items_.size(); ++at) {
      std::uint32_t first = vacant;
      if constexpr (ordered) {
        first = first_equal(items_[at]);
        if (first == vacant) sorted_.emplace(std::addressof(items_[at]), at);
      } else {
        std::uint32_t& held = table_[slot_of(items_[at])];
        first = std::exchange(held, std::min(held, at));
      }
      class_of_item[at] = first == vacant ? classes++ : class_of_item[first];
    }
    return class_of_item;
  }

  std::span<const Item> items_;
  std::vector<std::uint32_t> table_;
  std::multimap<const Item*, std::uint32_t, by_item> sorted_;
  item_classes classes_;
};

}  // namespace permdex::detail
