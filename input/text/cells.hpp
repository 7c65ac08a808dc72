#pragma once

#include <cstdint>
#include <string>
#include <string_view>

namespace permdex::input {

enum class format : std::uint8_t { text, csv, jsonl };

/// What goes on a cell of CSV: a guard against formulas, nothing, or its type, for a workbook.
enum class cell_marks : std::uint8_t { guard, none, type };

/// How rows are written, and so how they are read back.
struct row_style {
  format kind = format::text;
  std::string separator;
  cell_marks marks = cell_marks::guard;
};

/// Whether an item gets an apostrophe in a row of CSV, so that no spreadsheet runs it as a formula.
/// One that already looks guarded does too, so that reading back is never in doubt.
bool needs_guard(std::string_view item);

/// One item as it stands in a row of that format.
std::string encoded_cell(std::string_view item, format kind, cell_marks marks = cell_marks::guard);

/// A cell of a table as it was written, unless a spreadsheet could run it as a formula. One
/// that is guarded already stays as it is.
std::string table_cell(std::string_view text, std::string_view written);

/// The item in a CSV cell whose quotes are already gone: without a guard against formulas.
std::string_view unguarded(std::string_view cell);

}  // namespace permdex::input
