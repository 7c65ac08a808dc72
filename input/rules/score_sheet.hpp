#pragma once

#include <memory>
#include <span>
#include <string>
#include <vector>

#include "input/items/group_names.hpp"
#include "input/items/item_names.hpp"

namespace permdex::input {

/// A table of scores as it was given: square, or a list of from, to and score.
struct score_sheet {
  /// For messages.
  std::string source;
  /// The first cell of each line. With none, the lines are those of the items in turn.
  std::vector<std::string> names{};
  /// Of the other columns. It may be empty too.
  std::vector<std::string> header{};
  std::size_t columns = 0;
  /// Their cells, a line at a time: as text, or else as floats.
  std::vector<std::string> cells{};
  std::span<const double> floats{};
  char delimiter = ',';
};

/// What the columns of a table stand for: the items, or else places or named groups.
struct score_columns {
  bool are_items;
  std::size_t places;
  /// Null, unless they are groups.
  const group_names* groups;
};

std::shared_ptr<const internal::score_table> read_scores(const score_sheet& sheet,
                                                         const item_names& items,
                                                         const score_columns& columns);

}  // namespace permdex::input
