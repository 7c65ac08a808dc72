#pragma once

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
struct view_state {
  std::shared_ptr<const item_list<Item>> items;
  space rows;
};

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
  view_iterator(std::shared_ptr<const view_state<Item>> view, const integer& index)
      : view_(std::move(view)),
        items_(view_->items.get()),
        window_(view_->rows, index, item_list<Item>::padding) {
    items_->locate(window_.rows());
  }

  /// The exact index, at any size.
  [[nodiscard]] integer index() const { return window_.index(); }

  [[gnu::always_inline]] value_type operator*() const {
    if (window_.at_end()) window_.refuse_end();
    return items_->arrange_padded(window_.row(), window_.width());
  }
  value_type operator[](difference_type n) const { return *(*this + n); }

  view_iterator& operator++() {
    if (!window_.step_within()) [[unlikely]] {
      window_.refill();
      items_->locate(window_.rows());
    }
    return *this;
  }
  view_iterator& operator--() { return *this += -1; }
  view_iterator& operator+=(difference_type n) {
    if (window_.move_by(n)) items_->locate(window_.rows());
    return *this;
  }

  friend difference_type operator-(const view_iterator& left, const view_iterator& right) {
    return left.window_.distance_from(right.window_);
  }
  friend bool operator==(const view_iterator& left, const view_iterator& right) {
    if (right.window_.at_end()) [[likely]]
      return left.window_.at_end();
    return left.window_.distance_from(right.window_) == 0;
  }
  friend std::strong_ordering operator<=>(const view_iterator& left, const view_iterator& right) {
    return (left - right) <=> 0;
  }

 private:
  std::shared_ptr<const view_state<Item>> view_;
  const item_list<Item>* items_ = nullptr;
  row_window window_;
};

}  // namespace permdex::detail
