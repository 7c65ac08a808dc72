#pragma once

#include <string_view>

#include "input/files/line_reader.hpp"
#include "input/rules/score_sheet.hpp"

namespace permdex::input {

/// The items tell a header from a first line of scores.
score_sheet read_score_file(text_input input, std::string_view path, const item_names& items);

}  // namespace permdex::input
