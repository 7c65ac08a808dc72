#pragma once

#include <memory>

#include "counting/rule_set.hpp"
#include "graph/step_table.hpp"

namespace permdex::detail {

/// For items that all differ, where no place bans more than two and none is banned from more than
/// two places. Null for other rules. The space must have rows, and at most 2^256 of them.
std::unique_ptr<const step_table> make_ban_steps(const rule_set& rules);

}  // namespace permdex::detail
