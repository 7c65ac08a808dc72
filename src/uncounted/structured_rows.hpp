#pragma once

#include <cstdint>
#include <vector>

#include "counting/group_tree.hpp"
#include "counting/task_graph.hpp"
#include "uncounted/dice.hpp"

// Rows of all the items that keep one kind of rule, which swaps would take very long to reach.
namespace permdex::detail {

/// Exactly uniform among those that keep the groups together.
std::vector<std::uint32_t> draw_in_groups(const group_tree& tree, const setting& space, dice& luck);

/// Close to uniform among those that keep the order, which must have no cycle.
std::vector<std::uint32_t> draw_task_order(const task_graph& graph, dice& luck);

}  // namespace permdex::detail
