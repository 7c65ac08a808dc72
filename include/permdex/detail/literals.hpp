#pragma once

#include <concepts>
#include <ranges>
#include <span>
#include <type_traits>

namespace permdex::detail {

template <class Range>
using item_of = std::ranges::range_value_t<Range>;

template <class Range>
concept string_literal =
    std::is_array_v<Range> &&
    (std::same_as<item_of<Range>, char> || std::same_as<item_of<Range>, wchar_t> ||
     std::same_as<item_of<Range>, char8_t> || std::same_as<item_of<Range>, char16_t> ||
     std::same_as<item_of<Range>, char32_t>);

/// A string literal's terminator is not one of its letters. Any other range is left as it is.
template <class Range>
decltype(auto) without_terminator(Range& items) {
  if constexpr (string_literal<Range>) {
    const std::span<const item_of<Range>> letters{items};
    return letters.first(letters.size() - (letters.back() == 0 ? 1 : 0));
  } else {
    return items;
  }
}

}  // namespace permdex::detail
