#pragma once

#include <memory>

#include "counting/rule_set.hpp"
#include "graph/step_table.hpp"

namespace permdex::detail {

/// For nested groups, and for tasks that each wait for at most one other. Null for other rules,
/// and with pins that are not at the start. `count` is that of the space: above 0, and of at most
/// 256 bits.
std::unique_ptr<const step_table> make_share_steps(const rule_set& rules, const integer& count);

}  // namespace permdex::detail
