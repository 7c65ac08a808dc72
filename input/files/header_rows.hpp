#pragma once

#include <cstddef>
#include <span>
#include <string_view>

#include "input/files/spreadsheet.hpp"

// Tells titles, headers and records apart by their looks. Each takes the opening rows of a table.
namespace permdex::input {

using opening = std::span<const spreadsheet::row>;

/// In any letter case, and with or without a colon.
bool is_one_of(std::string_view cell, std::span<const std::string_view> words);

/// How many stand above the header. There must be rows.
std::size_t title_rows(opening rows);
/// Whether the first is words with a comma and a space, where the next has no such thing.
bool is_phrase(opening rows);

/// Whether the first looks like the names of the columns; whether it looks like a record. It may be
/// neither.
bool starts_with_names(opening rows);
bool starts_like_the_rest(opening rows);
/// For rows that start with a header: whether the next looks like one too.
bool starts_with_more_names(opening rows);

/// Whether a cell of the first comes again in its column, as a value does and a name does not.
bool repeats_below(opening rows);
/// Whether it has a cell such as Name or ID.
bool has_usual_name(const spreadsheet::row& first);

/// For rows of one cell each.
struct column_head {
  enum class verdict : std::uint8_t { none, unsure, header };

  verdict is = verdict::none;
  /// The row that is or may be the header or a title.
  std::size_t at = 0;
};
column_head head_of_column(opening rows);

/// For rows that were split at commas: whether they are one name above numbers such as 1,5.
bool has_only_decimal_commas(opening rows);

}  // namespace permdex::input
