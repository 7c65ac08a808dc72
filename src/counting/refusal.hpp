#pragma once

#include "automaton/budget.hpp"
#include "counting/model/rule_set.hpp"

namespace permdex::detail {

/// Those that work for a space, and so can be advised.
struct uncounted_ways {
  bool approximate_draws = false;
  bool first_rows = false;
  bool exact_draws = false;
};

/// Names the rules that made the space large, and says what can be had instead.
message too_many_to_count(const rule_set& rules, const over_budget& past, uncounted_ways ways);

}  // namespace permdex::detail
