#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <span>
#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

#include "input/files/line_reader.hpp"
#include "input/items/item_table.hpp"

namespace permdex::input {

/// Where a row stands beside the list: what goes before the names of the row's own columns.
inline constexpr std::string_view beside_prefix = "to_";

/// What a column is called in JSON: its name, or its number if it has none.
std::string json_name_of(const item_columns& table, std::size_t column);

/// An arrangement that has been read back.
struct written_row {
  /// Of the item at each place, or of the members of each group in turn.
  std::vector<std::uint32_t> classes;
  /// For groups: the number of each of those items' group, and from CSV what each number was
  /// called.
  std::vector<std::uint32_t> groups{};
  /// For earlier rounds, whose items may have gone: the cells of each line in place of its class,
  /// and its side. Beside the list, each has the list's own line before it.
  std::vector<std::uint32_t> sides{};
  std::vector<std::vector<std::string>> lines{};
  bool is_beside = false;
  std::vector<std::string> labels{};
  std::unordered_map<std::string, std::uint32_t> by_label{};
};

/// The name of the one column that items have in CSV, where they are not the rows of a table.
std::string item_column_name(const item_table& items);

/// Those of the user's columns.
std::vector<std::string> column_names(std::span<const item_table> lists);

/// Reads back a whole table as CSV or JSON, or the CSV of any groups or of rows beside the list.
/// Gives `use` each arrangement. Columns go by name, and others are passed over. Earlier rounds may
/// lack some, whose cells are then empty.
void for_each_written_table(text_input input, std::span<const item_table> lists,
                            const internal::family& kind,
                            const std::function<void(const written_row&)>& use,
                            bool are_rounds = false);

}  // namespace permdex::input
