#pragma once

#include <cstdint>
#include <memory>
#include <ranges>
#include <utility>
#include <vector>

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
template <std::ranges::input_range Range>
[[nodiscard]] auto derangements(Range&& items, const integer& k) {
  return detail::view_of(std::forward<Range>(items),
                         [&](auto& list) { return space::derangements(list.size(), k); });
}

/// Seatings round a table: the first item comes first, and rank() accepts any rotation.
template <std::ranges::input_range Range>
[[nodiscard]] auto circular_permutations(Range&& items) {
  return detail::view_of(std::forward<Range>(items),
                         [](auto& list) { return space::circular(list.size()); });
}

/// One item from each of a range of ranges, with the last moving fastest. The items are copied.
template <std::ranges::input_range Lists>
  requires std::ranges::input_range<std::ranges::range_reference_t<Lists>>
[[nodiscard]] auto product(Lists&& lists) {
  std::vector<detail::item_of<std::ranges::range_reference_t<Lists>>> joined;
  std::vector<std::uint32_t> starts;
  std::vector<std::size_t> sizes;
  for (auto&& each : lists) {
    starts.push_back(static_cast<std::uint32_t>(joined.size()));
    for (auto&& item : detail::without_terminator(each)) joined.push_back(item);
    sizes.push_back(detail::checked_number(detail::numbers_are::sizes, joined.size()) -
                    starts.back());
  }
  return detail::view_of(std::move(joined), [&](auto& list) {
    list.split_into_lists(std::move(starts));
    return space::product(sizes);
  });
}

/// k of the items in a row, each any number of times.
template <std::ranges::input_range Range>
[[nodiscard]] auto permutations_with_replacement(Range&& items, const integer& k) {
  return detail::view_of(std::forward<Range>(items), [&](auto& list) {
    return space::permutations_with_replacement(list.size(), k);
  });
}

/// k of the items, in the list's order; rank() accepts them in any.
template <std::ranges::input_range Range>
[[nodiscard]] auto combinations(Range&& items, const integer& k) {
  return detail::view_of(std::forward<Range>(items),
                         [&](auto& list) { return space::combinations(list.size(), k); });
}

/// The same, with each item any number of times.
template <std::ranges::input_range Range>
[[nodiscard]] auto combinations_with_replacement(Range&& items, const integer& k) {
  return detail::view_of(std::forward<Range>(items), [&](auto& list) {
    return space::combinations_with_replacement(list.size(), k);
  });
}

/// The different choices of k items when equal ones are interchangeable.
template <std::ranges::input_range Range>
[[nodiscard]] auto distinct_combinations(Range&& items, const integer& k) {
  return detail::view_of(std::forward<Range>(items), [&](auto& list) {
    return space::distinct_combinations(list.merge_equal_items(), k);
  });
}

}  // namespace permdex
