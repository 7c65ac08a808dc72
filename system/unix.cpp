// In place of linux.cpp, for macOS and any other POSIX system.

#include <algorithm>
#include <thread>

#include "system/library.hpp"

namespace permdex::system {

std::size_t usable_cores() {
  return std::max(std::thread::hardware_concurrency(), 1U);
}

void return_free_memory() {}

void widen_pipe(std::intptr_t /*handle*/) {}

}  // namespace permdex::system
