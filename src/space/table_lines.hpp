#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include <permdex/detail/item_classes.hpp>

#include "base/message.hpp"

// Arrangements as a table with a line for each item. An interface only picks its own lines by these
// numbers, so a table that one writes, the others read.
namespace permdex::detail {

/// Each entry is a class: turns them into items, with those of one class in turn. One that is used
/// too often comes round again. Null stands for items that all differ.
void take_in_turn(const item_classes* classes, row_span row);

struct table_lines {
  /// Adds a row's lines. A multiset needs the classes of its list.
  void add(const space& rows, const item_classes* classes, const_row_span row);
  /// The same for groups, which may be a round's.
  void add_groups(const_row_span row);
  void clear();

  /// As in round_options.
  bool has_sides = false;
  /// For each line: its place in the list, its group or sitting_out if there are any, and its
  /// arrangement.
  std::vector<std::uint32_t> items{};
  std::vector<std::uint32_t> groups{};
  std::vector<std::uint32_t> numbers{};
  /// If there are any: 1 or 2, and 0 in a group that has none.
  std::vector<std::uint32_t> sides{};
};

/// Such as `group` or `round`. It never has the name of one of the user's.
struct added_column {
  added_column(std::string_view usual, std::span<const std::string> own);

  std::string name;
  /// Empty unless it has had to take another.
  message note;
};

}  // namespace permdex::detail
