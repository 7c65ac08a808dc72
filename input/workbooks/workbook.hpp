#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

// Reads and writes .xlsx files.
//
// A cell that goes into one is a *typed cell*. That is text in quotes, as in CSV, or else a bare
// number, TRUE or FALSE. A space and its number format may follow, as a code in quotes or the
// number of a built-in one: "007" or 45292 "yyyy-mm-dd" or 0.25 9.
namespace permdex::input {

struct sheet_choice {
  /// A name, or a number from 1. With none, the first that has cells is read.
  std::optional<std::string> name{};
  /// How to get another.
  std::string_view advice = "move it to the front";
};

struct worksheet {
  /// The values, between commas, with an empty line for each empty row.
  std::string csv;
  /// The typed cells of each line of that which starts a row, up to the last that is filled.
  std::vector<std::vector<std::string>> typed;
};

/// `name` is the file's, for warnings.
worksheet read_worksheet(std::string_view bytes, const std::string& name,
                         const sheet_choice& choice);

/// The bytes of a workbook, from lines of typed cells between commas. A bare cell that a
/// spreadsheet's numbers cannot hold exactly, such as a long index, becomes text.
std::string workbook_of(std::string_view typed_cells);

}  // namespace permdex::input
