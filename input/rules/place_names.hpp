#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string_view>
#include <vector>

#include "input/items/item_names.hpp"

namespace permdex::input {

/// The places that a marked word names, from 0 or back from -1: a number from 1, the name of a
/// product's list, or @ and an item for where the list has that. Refuses any other word.
std::vector<std::int64_t> places_named(std::string_view word, const item_names& items,
                                       std::span<const item_table> lists, std::size_t width);

/// The same for a range such as 1..10, 3.. or -2.., or else nothing. Rows of several widths can
/// have no range that starts from one end and stops short of the other.
std::optional<std::vector<std::int64_t>> range_of_places(std::string_view word, std::size_t width,
                                                         bool is_one_width);

}  // namespace permdex::input
