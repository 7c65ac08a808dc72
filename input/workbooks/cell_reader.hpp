#pragma once

#include <string>
#include <vector>

#include "input/workbooks/numbers.hpp"
#include "input/workbooks/package.hpp"

namespace permdex::input {

/// Turns the cells of a workbook's sheets into text, by its shared strings and its styles.
class cell_reader {
 public:
  /// Both are empty if the cell is.
  struct cell {
    std::string value;
    std::string typed;
  };

  cell_reader(package& file, pugi::xml_node workbook, const std::vector<package::link>& links);

  /// Refuses a formula that has no stored value.
  [[nodiscard]] cell read(pugi::xml_node node) const;

 private:
  struct style {
    shown_as meaning = shown_as::number;
    /// What follows the value in a typed cell.
    std::string suffix;
    std::size_t least_digits = 0;
  };

  void read_styles(pugi::xml_node root);
  [[nodiscard]] cell number_cell(const std::string& stored, bool is_iso, const style& own) const;

  std::vector<std::string> strings_;
  std::vector<style> styles_;
  bool counts_from_1904_;
};

}  // namespace permdex::input
