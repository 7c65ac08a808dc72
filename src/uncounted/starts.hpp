#pragma once

#include <cstdint>
#include <functional>
#include <vector>

#include "counting/bundles/bundle_tree.hpp"
#include "counting/ruled_space.hpp"
#include "counting/tasks/task_graph.hpp"
#include "local_search/dice.hpp"
#include "local_search/searched_row.hpp"
#include "rules/groups/group_terms.hpp"

namespace permdex::detail {

/// Where a search gets its first row. Swaps would take very long to keep some rules, so that row
/// keeps one kind of those already.
struct row_start {
  /// Writes a row of symbols.
  std::function<void(dice& luck, row_span row)> draw;
  /// About the work of one, beyond that of writing it.
  std::uint64_t steps = 0;
  /// Whether it is uniform among the rows that keep some rule, and so may be a draw as it is.
  bool is_uniform = true;
  metered_rules rules{};
  /// Entries move only among the places of one block, and a place that is in none keeps its own.
  std::vector<std::uint32_t> block_of_place{};
};

/// For a family that picks freely. It takes the tree of the together rules and the graph of the
/// before rules, if they have those; all must outlive it. Throws over_budget if that graph is too
/// tangled to draw from.
row_start pick_start(const ruled_space& rows, const bundle_tree* bundles, const task_graph* tasks);

/// For groups: any that keep each party together, whatever their sizes then are.
row_start start_with_parties(const ruled_space& rows, const group_model& model);

}  // namespace permdex::detail
