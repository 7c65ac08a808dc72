#pragma once

#include <concepts>
#include <optional>
#include <ranges>
#include <type_traits>
#include <utility>

#include <permdex/detail/cursor.hpp>
#include <permdex/views.hpp>

namespace permdex {

/// A cursor over arrangements. It sits between two of them: next() gives the one after it and
/// prev() the one before, and each moves past what it gives. A call that throws does not move it.
template <class Item>
class calculator {
 public:
  /// Any family, order, slice or shuffle.
  explicit calculator(arrangement_view<Item> view)
      : view_(std::move(view)), cursor_(view_.positions()) {}

  /// Takes what permutations() takes: the items, then optionally k, then optionally an order.
  template <std::ranges::input_range Range, class... Options>
    requires std::same_as<detail::item_of<Range>, Item>
  explicit calculator(Range&& items, const Options&... options)
      : calculator(permutations(std::forward<Range>(items), options...)) {}

  [[nodiscard]] integer count() const { return view_.count(); }
  /// The index of what next() would give; count() after the last.
  [[nodiscard]] integer position() const { return cursor_.position(); }

  /// Empty after the last.
  std::optional<arrangement<Item>> next() { return arranged(cursor_.next(row_)); }
  /// Empty before the first.
  std::optional<arrangement<Item>> prev() { return arranged(cursor_.prev(row_)); }

  void reset() noexcept { cursor_.reset(); }
  void set_next(const integer& index) { cursor_.set_next(index); }

  // These leave the cursor alone.
  [[nodiscard]] arrangement<Item> permutation_at(const integer& index) const {
    return view_.at(index);
  }
  template <detail::bit_generator Generator = generator>
  [[nodiscard]] arrangement<Item> random(Generator&& source = {}) const {
    return view_.random(source);
  }

 private:
  [[nodiscard]] std::optional<arrangement<Item>> arranged(bool found) const {
    if (!found) return std::nullopt;
    return view_.state_->items->arrange(row_);
  }

  arrangement_view<Item> view_;
  detail::cursor cursor_;
  detail::row_buffer row_;
};

namespace detail {
template <class T>
inline constexpr bool is_arrangement_view = false;
template <class Item>
inline constexpr bool is_arrangement_view<arrangement_view<Item>> = true;
}  // namespace detail

template <std::ranges::input_range Range, class... Options>
  requires(!detail::is_arrangement_view<std::remove_cvref_t<Range>>)
calculator(Range&&, const Options&...) -> calculator<detail::item_of<Range>>;

}  // namespace permdex
