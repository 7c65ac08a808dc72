#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "input/items/group_names.hpp"
#include "input/text/cells.hpp"

namespace permdex::input {

/// A row as it was written.
struct parsed_row {
  std::optional<std::string> index;
  std::vector<std::string> cells;
  /// For groups: the number of each cell's.
  std::vector<std::uint32_t> groups{};
  /// For rounds: each cell's side from 1, or 0.
  std::vector<std::uint32_t> sides{};
};

/// What stands between two groups in text, and between two sides.
inline constexpr char group_mark = '|';
inline constexpr char side_mark = '/';

/// What the parser has to know of the rows to expect.
struct row_shape {
  row_style style;
  std::size_t width = 0;
  /// As in a chain. A cell is then an index only if the shape says that there is one.
  bool may_be_shorter = false;
  /// For text and JSON. An index is then as for a chain.
  bool has_groups = false;
  /// An earlier round may have sides, some who sit out, and items that have gone.
  bool is_round = false;
  bool with_index = false;
  /// Spaces around a cell, and empty cells, are dropped unless an item could be meant by them.
  bool keep_spaces = false;
  bool keep_empty = false;
  bool items_have_tabs = false;
  /// Without one, each delimiter that spreadsheets use is tried.
  std::optional<char> declared_delimiter{};
  /// Decides between ways to split a record.
  std::function<bool(std::string_view)> is_item{};
};

/// Splits one record of valid UTF-8. Unless the shape says that there is an index, one is taken to
/// be there if the row would otherwise be too long by a leading number.
parsed_row parse_row(std::string_view record, const row_shape& shape);

/// The one cell of a CSV record that is not empty, or "" if there is none. Refuses more.
std::string parse_lone_cell(std::string_view record, std::optional<char> declared_delimiter);

}  // namespace permdex::input
