#pragma once

#include <memory>
#include <vector>

#include "counting/model/rule_set.hpp"
#include "numbering/numbering.hpp"

namespace permdex::detail {

/// A family with those of its pins and blocks that have a closed form, and the rules that are left.
/// Draws start from these rows, so which rules it takes in never changes.
struct base_space {
  explicit base_space(const rule_set& rules);

  std::shared_ptr<const numbering> rows;
  std::vector<const rule_data*> rest;
};

}  // namespace permdex::detail
