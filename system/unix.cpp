// In place of linux.cpp, for macOS and any other POSIX system.

#include <algorithm>
#include <thread>

#include "system/library.hpp"

namespace permdex::system {

std::size_t usable_cores() {
  return std::max(std::thread::hardware_concurrency(), 1U);
}

std::uint64_t control_group_bytes(const std::string& /*root*/) {
  return UINT64_MAX;
}

void return_free_memory() {}

void widen_pipe(std::intptr_t /*handle*/) {}

}  // namespace permdex::system
