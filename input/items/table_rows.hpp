#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <span>
#include <string>
#include <vector>

#include "input/files/line_reader.hpp"
#include "input/items/item_table.hpp"

namespace permdex::input {

/// What a column is called in JSON: its name, or its number if it has none.
std::string json_name_of(const item_columns& table, std::size_t column);

/// Reads back what --table writes, as CSV or JSON. Gives `use` each arrangement, as the class of
/// the item at each place. Columns go by name, and others are passed over.
void for_each_written_table(text_input input, std::span<const item_table> lists, bool is_product,
                            const std::function<void(const std::vector<std::uint32_t>&)>& use);

}  // namespace permdex::input
