#include "text/unicode.hpp"

#include <utf8proc.h>

#include <algorithm>
#include <cstdlib>
#include <memory>
#include <new>

namespace permdex::cli {
namespace {

const utf8proc_uint8_t* bytes_of(std::string_view text) {
  return reinterpret_cast<const utf8proc_uint8_t*>(text.data());
}

/// Removes the first character and returns it, or a negative value if it is not UTF-8.
utf8proc_int32_t take_character(std::string_view& text) {
  utf8proc_int32_t character = -1;
  const auto size = utf8proc_iterate(bytes_of(text), std::ssize(text), &character);
  text.remove_prefix(size > 0 ? static_cast<std::size_t>(size) : 1);
  return character;
}

bool is_space(utf8proc_int32_t character) {
  if (character < 0x80) return character == ' ' || (character >= '\t' && character <= '\r');
  return character == 0xFEFF || character == 0x200B ||
         utf8proc_category(character) == UTF8PROC_CATEGORY_ZS;
}

}  // namespace

bool is_ascii(std::string_view text) {
  unsigned char every_bit = 0;
  for (const char byte : text) every_bit |= static_cast<unsigned char>(byte);
  return every_bit < 0x80;
}

bool is_utf8(std::string_view text) {
  if (is_ascii(text)) return true;
  while (!text.empty()) {
    if (take_character(text) < 0) return false;
  }
  return true;
}

std::string_view trimmed(std::string_view text) {
  for (std::string_view rest = text; !rest.empty() && is_space(take_character(rest));) text = rest;
  while (!text.empty()) {
    std::size_t start = text.size() - 1;
    while (start > 0 && (static_cast<unsigned char>(text[start]) & 0xC0U) == 0x80) --start;
    if (std::string_view last = text.substr(start);
        !is_space(take_character(last)) || !last.empty())
      break;
    text = text.substr(0, start);
  }
  return text;
}

void for_each_grapheme(std::string_view text, const std::function<void(std::string_view)>& use) {
  utf8proc_int32_t state = 0;
  utf8proc_int32_t previous = 0;
  std::string_view started = text;  // from the start of the grapheme being read
  while (!text.empty()) {
    const std::size_t size = started.size() - text.size();
    const utf8proc_int32_t character = take_character(text);
    if (size > 0 && utf8proc_grapheme_break_stateful(previous, character, &state)) {
      use(started.substr(0, size));
      started.remove_prefix(size);
    }
    previous = character;
  }
  if (!started.empty()) use(started);
}

std::string composed(std::string_view text) {
  if (is_ascii(text)) return std::string(text);
  utf8proc_uint8_t* result = nullptr;
  // NOLINTNEXTLINE(clang-analyzer-optin.core.EnumCastOutOfRange): the options are flags
  const auto options = static_cast<utf8proc_option_t>(UTF8PROC_STABLE | UTF8PROC_COMPOSE);
  const auto size = utf8proc_map(bytes_of(text), std::ssize(text), &result, options);
  const std::unique_ptr<void, void (*)(void*)> owner(result, std::free);
  if (size < 0) throw std::bad_alloc();
  return {reinterpret_cast<const char*>(result), static_cast<std::size_t>(size)};
}

std::size_t display_width(std::string_view text) {
  std::size_t columns = 0;
  for_each_grapheme(text, [&](std::string_view grapheme) {
    columns += static_cast<std::size_t>(utf8proc_charwidth(take_character(grapheme)));
  });
  return columns;
}

}  // namespace permdex::cli
