// Windows has code pages, and no iconv.

#include <windows.h>

#include <algorithm>
#include <map>

#include "system/program.hpp"

namespace permdex::system {
namespace {

// These are Windows' numbers for little-endian UTF-16 and UTF-32, which it does not convert itself.
// One more is big-endian.
constexpr UINT utf16 = 1'200;
constexpr UINT utf32 = 12'000;

UINT page_named(std::string name) {
  static const std::map<std::string, UINT> known{
      {"utf-8", CP_UTF8}, {"utf-16", utf16},   {"utf-16le", utf16},     {"utf-16be", utf16 + 1},
      {"utf-32", utf32},  {"utf-32le", utf32}, {"utf-32be", utf32 + 1}, {"shift_jis", 932},
      {"gbk", 936},       {"big5", 950},       {"euc-kr", 949},         {"koi8-r", 20'866}};
  CharLowerA(name.data());
  if (known.contains(name)) return known.at(name);
  const std::size_t digits = name.find_last_not_of("0123456789") + 1;
  const std::string start = name.substr(0, digits);
  const UINT number = strtoul(name.c_str() + digits, nullptr, 10);
  const UINT page = start == "iso-8859-" ? 28'590 + number : number;
  const bool is_page =
      start == "iso-8859-" || start == "cp" || start == "windows-" || start == "ibm";
  return is_page && IsValidCodePage(page) != 0 ? page : 0;
}

/// Empty unless the bytes are whole characters.
std::wstring to_wide(UINT page, std::string bytes) {
  std::wstring wide(bytes.size(), 0);
  const auto size = static_cast<int>(bytes.size());
  if (page / 2 != utf16 / 2 && page / 2 != utf32 / 2) {
    wide.resize(
        MultiByteToWideChar(page, MB_ERR_INVALID_CHARS, bytes.data(), size, wide.data(), size));
    return wide;
  }
  const std::size_t unit = page < utf32 ? 2 : 4;
  wide.clear();
  for (std::size_t at = 0; bytes.size() % unit == 0 && at < bytes.size(); at += unit) {
    std::uint32_t code = 0;
    for (std::size_t byte = 0; byte < unit; ++byte)
      code = (code << 8U) |
             static_cast<unsigned char>(bytes[at + (page % 2 == 1 ? byte : unit - 1 - byte)]);
    if (code > 0x10FFFF) return {};
    if (code > 0xFFFF) wide += static_cast<wchar_t>(0xD7C0 + (code >> 10U));
    wide += static_cast<wchar_t>(code > 0xFFFF ? 0xDC00 + (code & 0x3FFU) : code);
  }
  return wide;
}

}  // namespace

std::optional<converter> converter::open(const std::string& encoding) {
  const UINT page = page_named(encoding);
  return page == 0 ? std::nullopt : std::optional{converter(std::make_shared<UINT>(page))};
}

// A piece that fails is cut short, and if no character is left of it, one is unfinished or wrong.
bool converter::convert(std::string_view& bytes, std::string& text) {
  constexpr std::size_t longest_character = 4;
  std::array<char, 1'024> piece{};
  for (std::size_t size = piece.size() / 4; (size = std::min(size, bytes.size())) > 0;) {
    const std::wstring wide =
        to_wide(*static_cast<UINT*>(state_.get()), std::string(bytes.substr(0, size)));
    const int made = WideCharToMultiByte(CP_UTF8, WC_ERR_INVALID_CHARS, wide.data(),
                                         static_cast<int>(wide.size()), piece.data(), piece.size(),
                                         nullptr, nullptr);
    text.append(piece.data(), made);
    if (made > 0) bytes.remove_prefix(size);
    size = made > 0 ? piece.size() / 4 : size - 1;
  }
  return bytes.size() < longest_character;
}

void converter::finish(std::string& /*text*/) {}

}  // namespace permdex::system
