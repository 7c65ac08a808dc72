#pragma once

#include <cstdint>
#include <memory>

#include "counting/assembly.hpp"
#include "counting/rule_set.hpp"
#include "graph/budget.hpp"
#include "graph/jump_table.hpp"
#include "graph/step_table.hpp"
#include "numbering/numbering.hpp"

namespace permdex::detail {

/// About a tenth of a second.
inline constexpr std::uint64_t quick_steps = 30'000'000;

/// Counts any mix of rules, or throws over_budget.
std::shared_ptr<const numbering> make_by_graph(const rule_set& rules, budget& limit);
/// The same, or else null.
std::shared_ptr<const numbering> try_graph(const rule_set& rules, budget limit);
/// Within this much work and the memory of a table. Null too if the whole job's limit is so low
/// that it has no room for a try.
std::shared_ptr<const numbering> try_small_graph(const rule_set& rules, const budget& whole,
                                                 std::uint64_t most_steps);

/// For a space that a jump table can serve. Null if its graph is too large.
std::unique_ptr<const jump_table> make_jump_table(const rule_set& rules);
/// The same for a step table, within this much work.
std::unique_ptr<const step_table> make_step_table(const rule_set& rules, grouping how,
                                                  std::uint64_t most_steps);

}  // namespace permdex::detail
