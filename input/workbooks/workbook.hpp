#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "input/text/messages.hpp"

// Reads and writes .xlsx files.
//
// A cell that goes into one is a *typed cell*. That is text in quotes, as in CSV, or else a bare
// number, TRUE, FALSE or an error such as #N/A. A space and its number format may follow, as a code
// in quotes or the number of a built-in one: "007" or 45292 "yyyy-mm-dd" or 0.25 9.
namespace permdex::input {

/// Before a typed cell: its column is hidden.
inline constexpr char hidden_mark = '~';

enum class hidden_rows : std::uint8_t { refuse, keep, skip };

struct sheet_choice {
  /// A name, or a number from 1. With none, the first that has cells is read.
  std::optional<std::string> name{};
  remedy other_sheet = advice("for another, move it to the front");
  hidden_rows rows = hidden_rows::refuse;
  bool has_hidden_columns = true;
};

struct worksheet {
  /// The values, between commas, with an empty line for each empty row.
  std::string csv;
  /// The typed cells of each line of that which starts a row, up to the last that is filled.
  std::vector<std::vector<std::string>> typed;
  /// From 0, in ascending order.
  std::vector<std::size_t> hidden_columns;
};

/// `name` is the file's, for warnings.
worksheet read_worksheet(std::string_view bytes, const std::string& name,
                         const sheet_choice& choice);

/// The bytes of a workbook, from lines of typed cells between commas. A bare cell that a
/// spreadsheet's numbers cannot hold exactly, such as a long index, becomes text.
std::string workbook_of(std::string_view typed_cells);

}  // namespace permdex::input
