#include "input/text/unicode.hpp"

#include <utf8proc.h>

#include <algorithm>
#include <cstdlib>
#include <memory>
#include <new>
#include <stdexcept>

#include "internal/internal.hpp"

namespace permdex::input {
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

/// By the rules of Unicode 15.0, whatever utf8proc follows: the characters of a word are part of
/// what an index means. 15.1 added a rule that joins Indic consonants; before it, only a prefix
/// could join such a letter to what came before.
bool breaks_between(utf8proc_int32_t previous, utf8proc_int32_t next, utf8proc_int32_t& state) {
  const auto kind = [](utf8proc_int32_t of) { return utf8proc_get_property(of)->boundclass; };
  return utf8proc_grapheme_break_stateful(previous, next, &state) ||
         (kind(next) == UTF8PROC_BOUNDCLASS_OTHER && kind(previous) != UTF8PROC_BOUNDCLASS_PREPEND);
}

std::string mapped(std::string_view text, int flags) {
  utf8proc_uint8_t* result = nullptr;
  const auto options = static_cast<utf8proc_option_t>(UTF8PROC_STABLE | UTF8PROC_COMPOSE | flags);
  const auto size = utf8proc_map(bytes_of(text), std::ssize(text), &result, options);
  const std::unique_ptr<void, void (*)(void*)> owner(result, std::free);
  if (size == UTF8PROC_ERROR_NOMEM) throw std::bad_alloc();
  if (size < 0) throw std::runtime_error(utf8proc_errmsg(size));
  return {reinterpret_cast<const char*>(result), static_cast<std::size_t>(size)};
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

bool take_space_or_currency(std::string_view& text) {
  std::string_view rest = text;
  const utf8proc_int32_t first = rest.empty() ? -1 : take_character(rest);
  const bool is_one = first > 0 && (utf8proc_category(first) == UTF8PROC_CATEGORY_ZS ||
                                    utf8proc_category(first) == UTF8PROC_CATEGORY_SC);
  if (is_one) text = rest;
  return is_one;
}

std::string_view trimmed(std::string_view text) {
  const auto is_letter = [](unsigned char each) { return each > ' ' && each < 0x80; };
  if (!text.empty() && is_letter(text.front()) && is_letter(text.back())) return text;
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
    if (size > 0 && breaks_between(previous, character, state)) {
      use(started.substr(0, size));
      started.remove_prefix(size);
    }
    previous = character;
  }
  if (!started.empty()) use(started);
}

std::string composed(std::string_view text) {
  return is_ascii(text) ? std::string(text) : mapped(text, 0);
}

std::string caseless(std::string_view text) {
  if (!is_ascii(text)) return mapped(text, UTF8PROC_CASEFOLD);
  std::string lower(text);
  for (char& letter : lower) letter = static_cast<char>(utf8proc_tolower(letter));
  return lower;
}

std::string tidied(std::string_view text) {
  constexpr std::u32string_view apostrophes = U"\u2018\u2019\u02BC\u2032\u00B4`";
  std::string tidy;
  for (text = trimmed(text); !text.empty();) {
    const std::string_view before = text;
    const utf8proc_int32_t character = take_character(text);
    const std::string_view own = before.substr(0, before.size() - text.size());
    if (is_space(character)) {
      if (!tidy.ends_with(' ')) tidy += ' ';
    } else if (apostrophes.find(static_cast<char32_t>(character)) != std::u32string_view::npos) {
      tidy += '\'';
    } else if (character >= 0xFF00 && character <= 0xFFEF) {
      tidy += mapped(own, UTF8PROC_COMPAT);
    } else {
      tidy += own;
    }
  }
  return composed(tidy);
}

std::size_t letters_in(std::string_view text) {
  std::size_t letters = 0;
  while (!text.empty()) {
    const utf8proc_category_t kind = utf8proc_category(take_character(text));
    letters += kind >= UTF8PROC_CATEGORY_LU && kind <= UTF8PROC_CATEGORY_LO ? 1 : 0;
  }
  return letters;
}

std::string without_controls(std::string_view text, std::string_view escape) {
  constexpr std::string_view hex = "0123456789abcdef";
  std::string shown;
  while (!text.empty()) {
    const std::string_view before = text;
    const utf8proc_int32_t character = take_character(text);
    if (character >= 0 && character != '\t' &&
        internal::is_control(static_cast<char32_t>(character))) {
      if (character > 0xFF)
        shown.append("\\u").append({hex[character >> 12], hex[(character >> 8) % 16]});
      shown.append(character > 0xFF ? "" : escape)
          .append({hex[(character >> 4) % 16], hex[character % 16]});
    } else {
      shown += before.substr(0, before.size() - text.size());
    }
  }
  return shown;
}

std::size_t display_width(std::string_view text) {
  std::size_t columns = 0;
  for_each_grapheme(text, [&](std::string_view grapheme) {
    columns += static_cast<std::size_t>(utf8proc_charwidth(take_character(grapheme)));
  });
  return columns;
}

}  // namespace permdex::input
