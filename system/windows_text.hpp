#pragma once

#include <windows.h>

#include <string>
#include <string_view>

namespace permdex::system {

// In both, what is not valid becomes U+FFFD.
// NOLINTBEGIN(bugprone-suspicious-stringview-data-usage): both calls are given the size

inline std::wstring to_utf16(std::string_view text) {
  std::wstring wide(text.size(), 0);
  const auto size = static_cast<int>(text.size());
  wide.resize(static_cast<std::size_t>(
      MultiByteToWideChar(CP_UTF8, 0, text.data(), size, wide.data(), size)));
  return wide;
}

inline std::string to_utf8(std::wstring_view wide) {
  std::string text(3 * wide.size(), 0);
  const auto size = static_cast<int>(wide.size());
  text.resize(static_cast<std::size_t>(
      WideCharToMultiByte(CP_UTF8, 0, wide.data(), size, text.data(), 3 * size, nullptr, nullptr)));
  return text;
}
// NOLINTEND(bugprone-suspicious-stringview-data-usage)

}  // namespace permdex::system
