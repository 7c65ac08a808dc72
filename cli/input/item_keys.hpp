#pragma once

#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "input/item_names.hpp"

namespace permdex::cli {

/// A key for each symbol: its cell in a column, or with none its own text. For a sum they must be
/// numbers. Null if the symbols themselves will do.
std::shared_ptr<const internal::key_table> read_keys(const item_names& items,
                                                     const std::optional<std::string>& column,
                                                     bool as_numbers);

/// The cells of a column as numbers, in the order of the list.
std::vector<decimal> read_weights(const item_table& list, std::size_t column);

}  // namespace permdex::cli
