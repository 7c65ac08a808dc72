#include "base/cores.hpp"

#include <sched.h>

#include <algorithm>
#include <array>
#include <thread>

namespace permdex::detail {

std::size_t usable_cores() {
#ifdef CPU_COUNT_S
  // One set holds 1,024 cores, and the call fails on a machine with more than it is given room for.
  std::array<cpu_set_t, 8> allowed{};
  if (sched_getaffinity(0, sizeof allowed, allowed.data()) == 0)
    return static_cast<std::size_t>(CPU_COUNT_S(sizeof allowed, allowed.data()));
#endif
  return std::max(std::thread::hardware_concurrency(), 1U);
}

}  // namespace permdex::detail
