#pragma once

#include <cstdint>
#include <string>

#include "input/files/spreadsheet.hpp"

// Rows of a table that are read as they stand, but are probably not what the user takes them for.
namespace permdex::input {

/// Warns of a stray quote that has joined rows, and of a total at the end.
class odd_rows {
 public:
  odd_rows(const std::string& name, const spreadsheet::layout& table)
      : name_(name), table_(table) {}

  void add(const spreadsheet::row& row);
  void finish() const;

 private:
  const std::string& name_;
  const spreadsheet::layout& table_;
  bool has_warned_ = false;
  std::uint64_t totals_ = 0;
  /// Of the last row, if it looks like a total.
  std::uint64_t total_line_ = 0;
  std::string total_label_;
};

}  // namespace permdex::input
