#pragma once

#include <stdexcept>
#include <string>
#include <string_view>

#include "base/message.hpp"
#include "base/remedies.hpp"

namespace permdex::detail {

/// Whether a terminal would obey it rather than show it. That takes in those that turn text round
/// or break a line.
bool is_control(char32_t character);

/// The text in quotes, cut short and with unprintable bytes escaped, so an error stays one line.
std::string quote(std::string_view text);

}  // namespace permdex::detail
