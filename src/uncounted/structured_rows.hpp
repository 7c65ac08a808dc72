#pragma once

#include <cstdint>
#include <vector>

#include "counting/nested_groups/group_tree.hpp"
#include "uncounted/dice.hpp"

// Rows of all the items that keep one kind of rule, which swaps would take very long to reach.
namespace permdex::detail {

/// Exactly uniform among those that keep the groups together.
std::vector<std::uint32_t> draw_in_groups(const group_tree& tree, const setting& space, dice& luck);

/// Exactly uniform among those that keep a gap on one key, for which there must be room.
std::vector<std::uint32_t> draw_with_gaps(const rule_data& rule, const setting& space, dice& luck);

}  // namespace permdex::detail
