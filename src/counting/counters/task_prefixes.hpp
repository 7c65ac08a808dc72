#pragma once

#include <cstdint>
#include <optional>

#include "counting/task_graph.hpp"

namespace permdex::detail {

/// About what the graph takes, which has up to a node for each set of tasks that a row can start
/// with. Nothing if that is over a second or two, or is slow to tell. The tasks must have no cycle.
std::optional<std::uint64_t> steps_of_task_graph(const task_graph& graph);

}  // namespace permdex::detail
