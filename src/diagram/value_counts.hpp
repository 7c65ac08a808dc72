#pragma once

#include <cstdint>
#include <utility>
#include <vector>

#include <permdex/integer.hpp>

#include "automaton/automaton.hpp"
#include "automaton/budget.hpp"

namespace permdex::detail {

/// Values in ascending order, and the rows that have each.
using rows_by_value = std::vector<std::pair<int128, integer>>;

/// Counts forward, and keeps only a layer at a time. `statistic` is one of the machines, and
/// `copies` those of each entry. Throws over_budget.
rows_by_value count_final_values(const automaton& parts, const machine& statistic,
                                 std::vector<std::uint32_t> copies, budget& limit);

}  // namespace permdex::detail
