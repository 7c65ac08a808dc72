#pragma once

#include <string_view>

#include "input/files/line_reader.hpp"
#include "input/rules/score_sheet.hpp"

namespace permdex::input {

/// The names tell a header from a first line of scores, and scores from remarks. `groups` may be
/// null.
score_sheet read_score_file(text_input input, std::string_view path, const item_names& items,
                            const group_names* groups);

}  // namespace permdex::input
