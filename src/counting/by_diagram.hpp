#pragma once

#include <memory>

#include "automaton/budget.hpp"
#include "counting/model/rule_set.hpp"
#include "numbering/numbering.hpp"

namespace permdex::detail {

/// Counts any mix of rules, or throws over_budget.
std::shared_ptr<const numbering> count_by_diagram(const rule_set& rules, budget limit);
/// The same, or else null.
std::shared_ptr<const numbering> try_diagram(const rule_set& rules, const budget& limit);

}  // namespace permdex::detail
