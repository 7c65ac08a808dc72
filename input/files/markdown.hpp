#pragma once

#include <cstdint>
#include <functional>
#include <string_view>

#include "input/files/line_reader.hpp"

namespace permdex::input {

struct file_line {
  std::string_view text;
  std::uint64_t number;
  /// As line_reader::break_before.
  std::string_view break_before;
  /// Whether it was a row of a Markdown table or a workbook, and is now between commas.
  bool is_csv = false;
};

/// line_reader::for_each, for text that may have been copied out of Markdown. The fences round it
/// and the rule under a table's header become blank lines.
void for_each_plain_line(line_reader& lines, const std::function<void(const file_line&)>& use);

}  // namespace permdex::input
