#pragma once

#include <cstddef>
#include <functional>
#include <string>
#include <string_view>

// composed(), caseless() and tidied() need valid UTF-8. The others take a stray byte as a
// character.
namespace permdex::input {

bool is_ascii(std::string_view text);
bool is_utf8(std::string_view text);

/// Without the spaces at either end, counting no-break and zero-width ones.
std::string_view trimmed(std::string_view text);

/// Removes a first character that is a space or a currency sign, and says whether it did.
bool take_space_or_currency(std::string_view& text);

/// Graphemes are what a reader sees as single characters.
void for_each_grapheme(std::string_view text, const std::function<void(std::string_view)>& use);

/// Normalisation form C, in which composed and decomposed accents are the same.
std::string composed(std::string_view text);

/// The same for texts that differ only in letter case or in how accents are composed.
std::string caseless(std::string_view text);
/// The same for texts that differ only in outer or doubled spaces, the kind of apostrophe, the
/// width of letters, or how accents are composed.
std::string tidied(std::string_view text);
std::size_t letters_in(std::string_view text);

/// With each control character but the tab as `escape` and two hex digits, or \u and four, so that
/// a terminal shows it rather than obeys it.
std::string without_controls(std::string_view text, std::string_view escape = "\\x");

/// Columns on a terminal.
std::size_t display_width(std::string_view text);

}  // namespace permdex::input
