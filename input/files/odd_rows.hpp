#pragma once

#include <cstdint>
#include <set>
#include <string>
#include <vector>

#include "input/files/spreadsheet.hpp"

namespace permdex::input {

/// Stands between a table's rows and their user. It leaves out totals at the end, and refuses rows
/// that may not be records: a header again, other totals, and lines that a stray quote has joined.
class odd_rows {
 public:
  odd_rows(const spreadsheet& sheet, const spreadsheet::layout& table,
           const spreadsheet::row_user& use)
      : sheet_(sheet), table_(table), use_(use) {}

  void add(const spreadsheet::row& row);
  void finish();

 private:
  void check_quotes(const spreadsheet::row& row) const;
  /// Whether each of its numbers is what its label says of the rows above a line.
  [[nodiscard]] bool is_true(const spreadsheet::row& total, std::uint64_t line) const;
  void release();

  const spreadsheet& sheet_;
  const spreadsheet::layout& table_;
  const spreadsheet::row_user& use_;
  /// Rows with the label of a total, until it is known whether they are the last.
  std::vector<spreadsheet::row> held_;
  /// Such labels that have turned out to be values like any other.
  std::set<std::string, std::less<>> values_;
};

}  // namespace permdex::input
