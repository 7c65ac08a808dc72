#pragma once

#include <memory>
#include <ranges>
#include <utility>

#include <permdex/arrangement_view.hpp>
#include <permdex/detail/item_list.hpp>

// `items` is any range. A named vector, array, string or span is referred to, so it must outlive
// the view and its arrangements, unchanged. A temporary is kept alive, and other ranges are copied.
namespace permdex {

namespace detail {

/// A view of the items over the space that `make_space(item_list&)` gives.
template <class Range, class MakeSpace>
arrangement_view<item_of<Range>> view_of(Range&& items, MakeSpace make_space) {
  const auto list = std::make_shared<item_list<item_of<Range>>>(std::forward<Range>(items));
  return {list, make_space(*list)};
}

}  // namespace detail

/// The ways to put k of the items in a row. Equal items count separately.
template <std::ranges::input_range Range>
[[nodiscard]] auto permutations(Range&& items, const integer& k,
                                order which = order::lexicographic) {
  return detail::view_of(std::forward<Range>(items),
                         [&](auto& list) { return space::permutations(list.size(), k, which); });
}
template <std::ranges::input_range Range>
[[nodiscard]] auto permutations(Range&& items, order which = order::lexicographic) {
  return detail::view_of(std::forward<Range>(items),
                         [&](auto& list) { return space::permutations(list.size(), which); });
}

/// The different rows of k items when equal ones are interchangeable. Items rank by first
/// appearance.
template <std::ranges::input_range Range>
[[nodiscard]] auto distinct_permutations(Range&& items, const integer& k) {
  return detail::view_of(std::forward<Range>(items),
                         [&](auto& list) { return space::distinct(list.merge_equal_items(), k); });
}
template <std::ranges::input_range Range>
[[nodiscard]] auto distinct_permutations(Range&& items) {
  return detail::view_of(std::forward<Range>(items),
                         [](auto& list) { return space::distinct(list.merge_equal_items()); });
}

/// The permutations that leave no item in its place.
template <std::ranges::input_range Range>
[[nodiscard]] auto derangements(Range&& items) {
  return detail::view_of(std::forward<Range>(items),
                         [](auto& list) { return space::derangements(list.size()); });
}

/// Seatings round a table: the first item comes first, and rank() accepts any rotation.
template <std::ranges::input_range Range>
[[nodiscard]] auto circular_permutations(Range&& items) {
  return detail::view_of(std::forward<Range>(items),
                         [](auto& list) { return space::circular(list.size()); });
}

}  // namespace permdex
