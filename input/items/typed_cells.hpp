#pragma once

#include "input/items/item_table.hpp"

namespace permdex::input {

/// Gives typed cells to items that came from no workbook. A column is of numbers if a spreadsheet
/// would give every cell of it back just as it is, so 007 and 1.50 keep theirs text.
void add_typed_cells(item_table& items);

}  // namespace permdex::input
