#pragma once

#include <algorithm>
#include <cctype>
#include <string_view>

namespace permdex::input {

/// Whether the path ends in this extension, in any letter case.
inline bool has_extension(std::string_view path, std::string_view extension) {
  const auto lower = [](unsigned char letter) { return std::tolower(letter); };
  return path.size() >= extension.size() &&
         std::ranges::equal(path.substr(path.size() - extension.size()), extension, {}, lower);
}

/// Of one that is read.
inline bool names_workbook(std::string_view path) {
  return has_extension(path, ".xlsx") || has_extension(path, ".xlsm");
}

}  // namespace permdex::input
