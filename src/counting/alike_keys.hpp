#pragma once

#include <memory>

#include "counting/rule_set.hpp"
#include "graph/step_table.hpp"

namespace permdex::detail {

/// For households that each place bans one of, or keys that each have a longest run or a count.
/// Null for other rules, and past limits::table_bytes or this much work. The space must have rows.
std::unique_ptr<const step_table> make_key_steps(const rule_set& rules, std::uint64_t most_steps);

}  // namespace permdex::detail
