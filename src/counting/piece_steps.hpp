#pragma once

#include <memory>

#include "counting/rule_set.hpp"
#include "graph/step_table.hpp"

namespace permdex::detail {

/// For `before` on rows of all the items. Null for other rules, and if the tasks can fall into too
/// many different pieces for this much work. `count` is that of the space: above 0, and of at most
/// 256 bits.
std::unique_ptr<const step_table> make_piece_steps(const rule_set& rules, const integer& count,
                                                   std::uint64_t most_steps);

}  // namespace permdex::detail
