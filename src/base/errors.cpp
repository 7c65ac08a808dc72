#include "base/errors.hpp"

#include <algorithm>
#include <bit>
#include <cstddef>

namespace permdex::detail {

namespace {

/// The bytes of the printable UTF-8 character that starts the text, or 0 if none does.
std::size_t printable_size(std::string_view text) {
  const auto lead = static_cast<unsigned char>(text[0]);
  if (lead < 0x80) return lead >= 0x20 && lead != 0x7F ? 1 : 0;
  const auto size = static_cast<std::size_t>(std::countl_one(lead));
  const auto continues = [](char byte) {
    return (static_cast<unsigned char>(byte) & 0xC0U) == 0x80;
  };
  const bool whole = size >= 2 && size <= std::min<std::size_t>(4, text.size()) &&
                     std::ranges::all_of(text.substr(1, size - 1), continues);
  char32_t character = lead & (0x7FU >> size);
  for (const char byte : text.substr(1, size - 1))
    character = (character << 6U) | (static_cast<unsigned char>(byte) & 0x3FU);
  return whole && !is_control(character) ? size : 0;
}

}  // namespace

bool is_control(char32_t character) {
  const auto within = [&](char32_t first, char32_t last) {
    return character >= first && character <= last;
  };
  return character < 0x20 || within(0x7F, 0x9F) || character == 0x061C || within(0x200E, 0x200F) ||
         within(0x2028, 0x202E) || within(0x2066, 0x206F) || within(0xFFF9, 0xFFFB);
}

std::string quote(std::string_view text) {
  constexpr std::size_t most_bytes = 200;
  constexpr std::string_view hex = "0123456789abcdef";
  std::string quoted = "'";
  while (!text.empty() && quoted.size() < most_bytes) {
    const std::size_t size = printable_size(text);
    const auto byte = static_cast<unsigned char>(text[0]);
    quoted += size > 0 ? std::string(text.substr(0, size))
                       : std::string{'\\', 'x', hex[byte / 16], hex[byte % 16]};
    text.remove_prefix(std::max<std::size_t>(size, 1));
  }
  return quoted + (text.empty() ? "'" : "...'");
}

}  // namespace permdex::detail
