#pragma once

#include <string>
#include <string_view>

namespace permdex::cli {

std::string man_page();
std::string bash_completion();
std::string zsh_completion();

/// With a backslash before each of the `special` characters.
inline std::string backslashed(std::string_view text, std::string_view special) {
  std::string escaped;
  for (const char letter : text) {
    if (special.find(letter) != std::string_view::npos) escaped += '\\';
    escaped += letter;
  }
  return escaped;
}

}  // namespace permdex::cli
