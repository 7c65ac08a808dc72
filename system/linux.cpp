// The calls that only Linux has.

#include <fcntl.h>
#include <sched.h>

#include <algorithm>
#include <array>
#include <fstream>
#include <thread>

#include "system/library.hpp"

// musl lacks it, and returns memory by itself.
extern "C" [[gnu::weak]] int malloc_trim(std::size_t spare) noexcept;

namespace permdex::system {

std::size_t usable_cores() {
  // One set holds 1,024 cores, and the call fails on a machine with more than it is given room for.
  std::array<cpu_set_t, 8> allowed{};
  if (sched_getaffinity(0, sizeof allowed, allowed.data()) == 0)
    return static_cast<std::size_t>(CPU_COUNT_S(sizeof allowed, allowed.data()));
  return std::max(std::thread::hardware_concurrency(), 1U);
}

std::uint64_t control_group_bytes(const std::string& root) {
  std::uint64_t least = UINT64_MAX;
  std::ifstream groups(root + "/proc/self/cgroup");
  // Each line is a number, some controllers and a path. With none, it is of the second version.
  for (std::string line; std::getline(groups, line);) {
    const bool is_unified = line.find("::") != std::string::npos;
    const std::size_t start = line.find(":/");
    if (start == std::string::npos || (!is_unified && line.find("memory") > start)) continue;
    for (std::string path = line.substr(start + 1) + "/"; !path.empty();) {
      path.resize(path.rfind('/'));
      std::ifstream limit((root + (is_unified ? "/sys/fs/cgroup" : "/sys/fs/cgroup/memory"))
                              .append(path)
                              .append(is_unified ? "/memory.max" : "/memory.limit_in_bytes"));
      if (std::uint64_t bytes = 0; limit >> bytes) least = std::min(least, bytes);
    }
  }
  return least;
}

void return_free_memory() {
  if (malloc_trim != nullptr) malloc_trim(0);
}

void widen_pipe(std::intptr_t handle) {
  fcntl(static_cast<int>(handle), F_SETPIPE_SZ, 1 << 20);
}

}  // namespace permdex::system
