#pragma once

#include <string_view>

namespace permdex {

// CMake and the Python package read the version from this line.
inline constexpr std::string_view version = "1.4.0";

}  // namespace permdex
