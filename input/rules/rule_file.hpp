#pragma once

#include <string_view>

#include "input/files/line_reader.hpp"
#include "input/rules/rule_reader.hpp"

namespace permdex::input {

/// One rule a line. In a .csv or .tsv file or a Markdown table, a row's cells are its words unless
/// it has only one, and a title row is passed over.
void read_rule_file(text_input input, std::string_view path, rule_reader& rules);

}  // namespace permdex::input
