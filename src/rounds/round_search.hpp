#pragma once

#include <cstdint>
#include <span>

#include "counting/model/rule_set.hpp"
#include "rounds/designs.hpp"
#include "rounds/meetings.hpp"

namespace permdex::detail {

/// Changes the rounds until their meetings cost nothing, or the steps are spent, and leaves the
/// best that keep the rules. The tables hold the rounds' meetings before and after.
void search_for_rounds(const rule_set& rules, std::span<meeting_table> tables, row_list& rounds,
                       std::uint64_t steps, dice& luck);

}  // namespace permdex::detail
