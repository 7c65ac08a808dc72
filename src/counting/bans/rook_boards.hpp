#pragma once

#include <cstdint>
#include <vector>

#include <permdex/integer.hpp>

#include "automaton/budget.hpp"

namespace permdex::detail {

/// A connected piece of the bans. Each node is some places that are alike or some items that are,
/// and an edge bans those items from those places. For each node in turn it lists its size, its
/// number of edges to earlier nodes, and those nodes.
using rook_board = std::vector<std::uint32_t>;

/// The ways to put j items in places that they are banned from, for each j, with the sign of an odd
/// j turned. It goes along the nodes, and remembers what is left of those with edges still to come.
/// Throws over_budget.
std::vector<integer> signed_rook_numbers(const rook_board& board, budget& limit);

}  // namespace permdex::detail
