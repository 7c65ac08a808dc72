#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include <permdex/space.hpp>

namespace permdex::input {

/// An integer as people type it, read exactly: 3,000,000, 3.000.000, 3_000_000, 3 000 000, 1000.0,
/// 3e6, 2.5e3, 10^20, 12!, 2^64-1, 0x2DC6C0, +5, -1, 007. Anything else is refused by name.
integer parse_number(std::string_view text);

/// The same, for one of up to a thousand digits.
integer parse_small_number(std::string_view text);

/// The value of a flag. One past `most` is refused at once, however long it would take to work out.
integer number_option(std::string_view flag, std::string_view text, int least,
                      std::optional<std::uint64_t> most = {});

/// An index from the user, who may count from 1 and may count back from the end with negative
/// numbers, as an index from 0. One outside the space is refused in the user's own terms.
/// The rows are a space or a chain.
template <class Rows>
integer parse_index(std::string_view text, const Rows& rows, bool one_based);

/// Whether the text is an optional sign and decimal digits.
bool is_decimal(std::string_view text);

inline bool starts_as_number(std::string_view text) {
  return text.find_first_of("+-.0123456789") == 0 || text.starts_with("\u2212");
}

/// Whether it is written as a spreadsheet shortens a long number: 1.23457E+15.
bool looks_rounded(std::string_view text);

}  // namespace permdex::input
