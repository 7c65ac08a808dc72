#pragma once

#include <cstdint>
#include <functional>

#include "best/objective.hpp"
#include "local_search/dice.hpp"

namespace permdex::detail {

/// Changes a row that keeps the rules for about so many steps, and leaves in it the best such row
/// that it came to, even if a checkpoint throws. `pause()` is called between its checkpoints.
void optimise(const goal_set& job, symbol_row& best, std::uint64_t steps, dice& luck,
              const std::function<void()>& pause);

}  // namespace permdex::detail
