#pragma once

#include <string>
#include <string_view>

#include "input/text/messages.hpp"

namespace permdex::cli {

/// One line, with its remedies as flags.
std::string as_text(const input::message& said);
/// One line that has each of its parts, for a program to act on.
std::string as_json(const input::message& said);

/// Those that choose a family, in alphabetical order.
std::string_view flags_of(std::string_view family);

}  // namespace permdex::cli
