#pragma once

#include <memory>

#include "counting/rule_set.hpp"
#include "numbering/numbering.hpp"

namespace permdex::detail {

/// The same rows as a tally's, which the graph takes over once the tally has taken about a tenth as
/// long as building that does, or at the first use if it is tiny. A tally is quick to make and slow
/// to use, and the graph the other way round.
std::shared_ptr<const numbering> with_graph_on_demand(std::shared_ptr<const numbering> rows,
                                                      std::shared_ptr<const rule_set> rules);

/// Whether these are such rows.
bool starts_by_tally(const numbering& rows);
/// Whether they are, and no graph is near.
bool is_left_to_tally(const numbering& rows);

}  // namespace permdex::detail
