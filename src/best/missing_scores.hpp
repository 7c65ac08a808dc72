#pragma once

#include <functional>
#include <string>

#include "best/objective.hpp"

namespace permdex::detail {

/// A missing cost would be free, so this throws std::invalid_argument for one that a row could
/// need.
void check_missing_scores(const goal_set& job,
                          const std::function<std::string(std::uint32_t)>& name_of);

}  // namespace permdex::detail
