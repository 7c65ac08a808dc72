#pragma once

#include <concepts>
#include <cstdint>
#include <initializer_list>
#include <ranges>
#include <vector>

#include <permdex/detail/api.hpp>
#include <permdex/integer.hpp>

namespace permdex::detail {

enum class numbers_are : std::uint8_t { sizes, symbols };

/// Throws unless it is 0 to limits::items.
PERMDEX_API std::uint32_t checked_number(numbers_are what, const integer& value);

template <class Range>
concept integer_range = std::ranges::input_range<Range> &&
                        std::convertible_to<std::ranges::range_reference_t<const Range>, integer>;

/// From a braced list or a range of any integer type.
template <numbers_are What>
class number_list {
 public:
  number_list(std::initializer_list<integer> numbers) {
    for (const integer& number : numbers) values.push_back(checked_number(What, number));
  }
  template <integer_range Range>
  number_list(const Range& numbers) {
    for (const auto& number : numbers) values.push_back(checked_number(What, number));
  }

  std::vector<std::uint32_t> values;
};

/// How often each symbol occurs, or the size of each list.
using symbol_counts = number_list<numbers_are::sizes>;
using symbol_list = number_list<numbers_are::symbols>;

}  // namespace permdex::detail
