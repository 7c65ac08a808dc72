#pragma once

#include <memory>
#include <stdexcept>

#include "graph/jump_table.hpp"
#include "numbering/numbering.hpp"
#include "ruled/rule_set.hpp"

namespace permdex::detail {

/// Names the rules that made the space large.
struct too_large_to_count : std::length_error {
  using std::length_error::length_error;
};

/// Counts any mix of rules, or throws that.
std::shared_ptr<const numbering> make_by_graph(const rule_set& rules);

/// For a space that a jump table can serve. Null if its graph is too large.
std::unique_ptr<const jump_table> make_jump_table(const rule_set& rules);

}  // namespace permdex::detail
