#pragma once

#include <permdex/space.hpp>

#include "counting/model/rule_set.hpp"
#include "rounds/meetings.hpp"

namespace permdex::detail {

/// Leaves out the meetings that one rule alone forces or forbids. `rules` are those of the space,
/// which has some row.
void leave_out_fixed_meetings(const space& rows, const rule_set& rules, meeting_table& table);
/// And those that all the rules do between them, which is slower. Returns whether those are all.
bool leave_out_jointly_fixed_meetings(const space& rows, meeting_table& table);

}  // namespace permdex::detail
