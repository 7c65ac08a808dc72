#pragma once

#include <concepts>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <map>
#include <optional>
#include <span>
#include <type_traits>
#include <unordered_map>
#include <vector>

#include <permdex/detail/item_classes.hpp>

namespace permdex::detail {

/// Finds which items equal a given one. It needs only `==`; a hash or an ordering makes it quick.
template <class Item>
class item_lookup {
 public:
  explicit item_lookup(std::span<const Item> items) : items_(items), classes_(classify()) {}

  [[nodiscard]] const item_classes& classes() const { return classes_; }

  [[nodiscard]] std::optional<std::uint32_t> class_of(const Item& item) const {
    auto [candidate, end] = candidates_.equal_range(key_of(item));
    for (; candidate != end; ++candidate) {
      if (items_[candidate->second.first] == item) return candidate->second.which;
    }
    return std::nullopt;
  }

 private:
  static constexpr bool hashed = requires(const Item& item) { std::hash<Item>{}(item); };
  static constexpr bool ordered = !hashed && std::totally_ordered<Item>;

  struct known_class {
    std::uint32_t first;
    std::uint32_t which;
  };
  struct by_item {
    bool operator()(const Item* left, const Item* right) const { return *left < *right; }
  };

  static auto key_of(const Item& item) {
    if constexpr (hashed) {
      return std::hash<Item>{}(item);
    } else if constexpr (ordered) {
      return std::addressof(item);
    } else {
      return std::size_t{0};
    }
  }

  std::vector<std::uint32_t> classify() {
    std::vector<std::uint32_t> class_of_item(items_.size());
    for (std::uint32_t at = 0; at < items_.size(); ++at) {
      const auto fresh = static_cast<std::uint32_t>(candidates_.size());
      class_of_item[at] = class_of(items_[at]).value_or(fresh);
      if (class_of_item[at] == fresh)
        candidates_.emplace(key_of(items_[at]), known_class{at, fresh});
    }
    return class_of_item;
  }

  std::span<const Item> items_;
  std::conditional_t<ordered, std::multimap<const Item*, known_class, by_item>,
                     std::unordered_multimap<std::size_t, known_class>>
      candidates_;
  item_classes classes_;
};

}  // namespace permdex::detail
