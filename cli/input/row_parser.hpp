#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "text/cells.hpp"

namespace permdex::cli {

/// A row as it was written.
struct parsed_row {
  std::optional<std::string> index;
  std::vector<std::string> cells;
};

/// What the parser has to know of the rows to expect.
struct row_shape {
  row_style style;
  std::size_t width = 0;
  bool with_index = false;
  /// Spaces around a cell, and empty cells, are dropped unless an item could be meant by them.
  bool keep_spaces = false;
  bool keep_empty = false;
  bool items_have_tabs = false;
};

/// Splits one record of valid UTF-8. Unless the shape says that there is an index, one is taken to
/// be there if the row would otherwise be too long by a leading number.
parsed_row parse_row(std::string_view record, const row_shape& shape);

/// Whether a line of CSV opens or closes a quoted cell that goes on over a line end.
bool toggles_quote(std::string_view line);

}  // namespace permdex::cli
