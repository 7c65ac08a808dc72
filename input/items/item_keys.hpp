#pragma once

#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "input/items/item_names.hpp"

namespace permdex::input {

/// A key for each symbol: its cell in a column, or with none its own text. For a sum they must be
/// numbers. Null if the symbols themselves will do. In groups, an empty cell is no key.
std::shared_ptr<const internal::key_table> read_keys(const item_names& items,
                                                     const std::optional<std::string>& column,
                                                     bool as_numbers, bool is_for_groups);

/// Where equal items that count as one differ in a column, it gives them no key, but still labels
/// their places. Otherwise empty.
std::vector<std::uint32_t> labels_across_copies(const item_names& items, const std::string& column);

/// The cells of a column as numbers, in the order of the list.
std::vector<decimal> read_weights(const item_table& list, std::size_t column);

}  // namespace permdex::input
