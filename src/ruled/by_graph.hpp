#pragma once

#include <memory>
#include <stdexcept>

#include "numbering/numbering.hpp"
#include "ruled/rule_set.hpp"

namespace permdex::detail {

/// Names the rules that made the space large.
struct too_large_to_count : std::length_error {
  using std::length_error::length_error;
};

/// Counts any mix of rules, or throws that.
std::shared_ptr<const numbering> make_by_graph(const rule_set& rules);

}  // namespace permdex::detail
