#pragma once

#include <atomic>
#include <compare>
#include <cstddef>
#include <iterator>
#include <memory>
#include <utility>

#include <permdex/arrangement.hpp>
#include <permdex/detail/item_list.hpp>
#include <permdex/detail/row_window.hpp>

namespace permdex::detail {

/// What a view is, and what its iterators keep alive.
template <class Item>
struct view_state : window_pool {
  static_assert(window_pool::most_byte_width == item_list<Item>::most_byte_width);

  view_state(std::shared_ptr<const item_list<Item>> list, const space& rows)
      : window_pool(rows, list->positions_of_entries(), list->list_starts(), list->borrowed()),
        items(std::move(list)) {}

  std::shared_ptr<const item_list<Item>> items;
};

// No member hands out the address of the iterator, which would keep it out of registers.
template <class Item>
class view_iterator : random_access_operators<view_iterator<Item>> {
 public:
  using iterator_concept = std::random_access_iterator_tag;
  // As with std::vector<bool>, `*it` is no reference, but classic algorithms should still jump.
  using iterator_category = std::random_access_iterator_tag;
  using value_type = arrangement<Item>;
  using reference = value_type;
  using pointer = void;
  using difference_type = std::ptrdiff_t;

  view_iterator() = default;
  /// Takes over the place's use of its window.
  explicit view_iterator(window_place place) noexcept : place_(place) {}

  view_iterator(const view_iterator& other) noexcept : place_(other.place_) {
    if (place_.window != nullptr) place_.window->users.fetch_add(1, std::memory_order_relaxed);
  }
  view_iterator& operator=(view_iterator other) noexcept {
    std::swap(place_, other.place_);
    return *this;
  }
  [[gnu::always_inline]] ~view_iterator() {
    if (place_.window != nullptr) window_pool::release(place_.window);
  }

  /// The exact index, at any size.
  [[nodiscard]] integer index() const { return window_pool::index_of(place_); }

  [[gnu::always_inline]] value_type operator*() const {
    const auto* items = static_cast<const Item*>(place_.window->quick_items);
    if (items == nullptr) [[unlikely]]
      return arranged(place_);
    return item_list<Item>::arrange_borrowed(items, place_.row, place_.window->width);
  }
  value_type operator[](difference_type n) const { return *(*this + n); }

  [[gnu::always_inline]] view_iterator& operator++() {
    if (place_.row == place_.window->last) [[unlikely]]
      return *this += 1;
    place_.row += place_.window->stride;
    return *this;
  }
  view_iterator& operator--() { return *this += -1; }
  [[gnu::always_inline]] view_iterator& operator+=(difference_type n) {
    if (n != 0) place_ = window_pool::move(place_, n);
    return *this;
  }

  friend difference_type operator-(const view_iterator& left, const view_iterator& right) {
    return window_pool::checked_distance(left.index() - right.index());
  }
  [[gnu::always_inline]] friend bool operator==(const view_iterator& left,
                                                const view_iterator& right) {
    if (right.place_.row == nullptr || left.place_.window == right.place_.window) {
      return left.place_.row == right.place_.row;
    }
    return std::is_eq(window_pool::compare(left.place_, right.place_));
  }
  friend std::strong_ordering operator<=>(const view_iterator& left, const view_iterator& right) {
    return window_pool::compare(left.place_, right.place_);
  }

 private:
  [[gnu::noinline]] static value_type arranged(window_place place) {
    if (place.row == nullptr) window_pool::refuse_end(place);
    const item_list<Item>& items = *static_cast<const view_state<Item>&>(*place.window->pool).items;
    if (place.window->in_bytes) return items.arrange_bytes(place.row, place.window->width);
    return items.arrange_positions(
        {reinterpret_cast<const std::uint32_t*>(place.row), place.window->width});
  }

  window_place place_;
};

}  // namespace permdex::detail
