#pragma once

#include <cstdint>
#include <span>

#include "counting/model/rule_set.hpp"
#include "rounds/designs.hpp"
#include "rounds/meetings.hpp"

namespace permdex::detail {

struct round_effort {
  std::uint64_t steps;
  /// Then even turns come before balanced meetings, where both cannot be had, and meetings that
  /// never happen get more of the search.
  bool wants_nearest;
};

/// Changes the rounds until their meetings cost nothing, or the steps are spent, and leaves the
/// best that keep the rules. Returns false if none did. The tables hold the rounds' meetings before
/// and after. One of turns is the last.
bool search_for_rounds(const rule_set& rules, std::span<meeting_table> tables,
                       std::span<std::vector<std::uint32_t>> rounds, round_effort effort,
                       dice& luck);

}  // namespace permdex::detail
