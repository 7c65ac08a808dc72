#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "input/files/line_reader.hpp"
#include "input/items/item_table.hpp"
#include "input/text/file_names.hpp"

namespace permdex::input {

/// The items of a file: a table if its path ends in .csv, .tsv or .xlsx or a column is asked for,
/// and otherwise one a line. Items are trimmed, and blank ones are skipped. With a column, the
/// others can be kept for rules.
item_table read_items(text_input input, std::string_view path,
                      const std::optional<std::string>& column, bool keeps_columns = false);

/// Those that a file may have, if it is known to be a table.
std::string_view delimiters_for(std::string_view path);

}  // namespace permdex::input
