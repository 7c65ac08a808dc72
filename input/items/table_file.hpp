#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "input/files/line_reader.hpp"
#include "input/files/spreadsheet.hpp"
#include "input/items/item_table.hpp"

namespace permdex::input {

/// Refuses a file past the limit as it is read.
line_reader bounded_lines(text_input input, std::uint64_t most_line_bytes);

/// The text of a table, read whole.
class table_file {
 public:
  /// `delimiters` are those that it may have, unless it is a Markdown table.
  table_file(text_input input, std::string_view delimiters);

  /// With LF line ends.
  [[nodiscard]] const std::string& text() const { return texts_->file; }
  [[nodiscard]] spreadsheet sheet() const {
    return {name_, text(), delimiters_, header_, all_rows_};
  }

  /// With the header, and no records yet.
  [[nodiscard]] item_columns columns_of(const spreadsheet::layout& table,
                                        std::vector<std::size_t> shown = {},
                                        std::vector<std::size_t> hidden = {}) const;
  /// Each cell as it was, line breaks included.
  [[nodiscard]] item_columns::record record_of(const spreadsheet::row& row,
                                               const item_columns& columns) const;
  /// Adds one cell as an item.
  void add_cell(const spreadsheet::row& row, const spreadsheet::cell& cell,
                item_table& items) const;
  /// Of the columns that go into a workbook, between commas.
  [[nodiscard]] std::string typed_cells(const spreadsheet::row& row,
                                        const item_columns& columns) const;
  [[nodiscard]] std::size_t lines() const { return breaks_.size(); }
  [[nodiscard]] bool is_workbook() const { return !workbook_.typed.empty(); }
  [[nodiscard]] const std::vector<std::size_t>& hidden_columns() const {
    return workbook_.hidden_columns;
  }

  /// How many empty columns a sheet has to the left of all its cells.
  [[nodiscard]] std::size_t margin() const;

  /// Whether a record is written with an apostrophe before what could be run as a formula.
  bool guards = true;

 private:
  [[nodiscard]] std::string_view typed_cell(const spreadsheet::row& row, std::size_t column) const;

  std::string name_;
  std::shared_ptr<text_store> texts_ = std::make_shared<text_store>();
  std::string delimiters_;
  header_use header_;
  bool all_rows_;
  /// For each line from 1, how the one before it ended: with LF, CR or both.
  std::vector<std::uint8_t> breaks_;
  worksheet workbook_;
};

/// For a whole table: one list whose items are the rows, or for a product a list for each column.
/// Only the columns that are named go out, or else all that are not hidden.
std::vector<item_table> read_whole_table(const table_file& file,
                                         std::span<const std::string> columns, bool by_column);

}  // namespace permdex::input
