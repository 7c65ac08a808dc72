#pragma once

#include <string_view>
#include <vector>

#include "input/files/line_reader.hpp"
#include "input/items/item_table.hpp"
#include "terminal/streams.hpp"
#include "usage/options.hpp"

namespace permdex::cli {

/// The item lists that the options give: one, unless the family takes several.
std::vector<item_table> load_lists(const options& given, const internal::family& kind);

/// An argument, which `what` names.
std::string_view checked_utf8(std::string_view what, std::string_view text);

/// For rules or earlier rounds. --sheet describes such a file only if there is no --file.
input::text_input open_other_input(const std::string& path, const options& given);

}  // namespace permdex::cli
