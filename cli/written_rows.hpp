#pragma once

#include <cstdint>
#include <string_view>
#include <vector>

#include "input/items/row_parser.hpp"
#include "input/items/table_rows.hpp"
#include "subject.hpp"

// Rows as the program writes them, on their way back in.
namespace permdex::cli {

row_shape shape_of(const subject& source, const options& given);
/// The flags that say how a row is written, for messages.
std::string_view form_flags(const subject& source);
/// Refuses a cell that is not an item.
written_row find_items(const subject& source, const parsed_row& row);

/// Null for numbers, which all differ.
const internal::item_classes* classes_of(const item_table& items);
/// The library knows only positions; this says it with the item's name.
void refuse_overused_item(const item_table& items, const std::vector<std::uint32_t>& classes);

/// The classes in each group. Refuses groups that do not hold each item once. Labels must be the
/// groups' names if `by_name` is set and they have any.
std::vector<std::vector<std::uint32_t>> members_of(const subject& source, const written_row& row,
                                                   bool by_name);

}  // namespace permdex::cli
