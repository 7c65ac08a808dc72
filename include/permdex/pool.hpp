#pragma once

#include <concepts>
#include <cstddef>
#include <cstdint>
#include <initializer_list>
#include <numeric>
#include <ranges>
#include <span>
#include <stdexcept>
#include <string>
#include <utility>
#include <vector>

#include <permdex/detail/api.hpp>
#include <permdex/integer.hpp>

namespace permdex {

namespace detail {
PERMDEX_API std::size_t checked_pool_size(const integer& size);
PERMDEX_API std::size_t checked_pool_slot(const integer& slot, std::size_t size);
}  // namespace detail

/// Items to pick from by swap-remove. Both take() and undo() are O(1) and never allocate.
template <class Item = std::uint32_t>
class pool {
 public:
  /// The positions 0 to size - 1.
  explicit pool(const integer& size)
    requires std::same_as<Item, std::uint32_t>
      : pool(std::vector<Item>(detail::checked_pool_size(size))) {
    std::iota(items_.begin(), items_.end(), Item{});
  }
  explicit pool(std::vector<Item> items)
      : items_(std::move(items)), slots_(items_.size()), size_(items_.size()) {}

  /// Removes the item in `slot` and moves the last item into the hole.
  /// The reference is good until this pick is undone.
  const Item& take(const integer& slot) {
    const std::size_t at = detail::checked_pool_slot(slot, size_);
    slots_[--size_] = at;
    std::ranges::swap(items_[at], items_[size_]);
    return items_[size_];
  }

  /// Puts back the latest pick. Throws std::out_of_range if there is none.
  void undo() {
    if (size_ == items_.size()) throw std::out_of_range("nothing to undo: no item has been taken");
    std::ranges::swap(items_[slots_[size_]], items_[size_]);
    ++size_;
  }

  /// The items that are left, by slot.
  [[nodiscard]] std::span<const Item> items() const noexcept { return {items_.data(), size_}; }
  [[nodiscard]] std::size_t size() const noexcept { return size_; }
  [[nodiscard]] bool empty() const noexcept { return size_ == 0; }

 private:
  // Taken items stay past size_, each beside the slot that it came from.
  std::vector<Item> items_;
  std::vector<std::size_t> slots_;
  std::size_t size_;
};

}  // namespace permdex
