#pragma once

#include <set>
#include <span>
#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

#include "input/items/item_names.hpp"

namespace permdex::input {

/// Finds the items that names in cells stand for. Those match as keys do.
class name_index {
 public:
  /// A table's lines go by the column that has the most of these names, unless they came from it.
  name_index(const item_names& items, std::span<const std::string> names,
             std::span<const std::size_t> their_columns = {});

  /// Null if it is no item, and empty if it has been omitted.
  [[nodiscard]] const item_symbols* find(std::string_view name) const;
  /// The same, but it notes one that is no item, and gives nothing for it.
  const item_symbols& take(std::string_view name);
  /// Lists all that have been noted, if any have. `where` has them.
  void refuse_unknown(std::string_view where) const;

 private:
  const item_columns& table_;
  std::unordered_map<std::string, item_symbols> known_;
  std::set<std::string> unknown_;
};

/// For each line of one list, the items that its cells in some columns name. A cell may have
/// several, with commas or semicolons between them.
std::vector<item_symbols> items_named_in(const item_names& items,
                                         std::span<const std::size_t> columns);

/// Leaves out what some words name: an item, a set of them in braces, or COLUMN=VALUE. A name that
/// no list has is a leaver's.
void omit_items(std::span<item_table> lists, std::span<const std::string> sets);
/// Once all rules and scores have been read: refuses a leaver that nothing names, as a slip.
void check_leavers(std::span<const item_table> lists);

}  // namespace permdex::input
