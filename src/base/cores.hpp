#pragma once

#include <cstddef>

namespace permdex::detail {

/// Those that this thread may run on, which under a scheduler such as Slurm are not all of them.
std::size_t usable_cores();

}  // namespace permdex::detail
