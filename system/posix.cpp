// What Linux and the other POSIX systems share.

#include <pthread.h>
#include <sys/mman.h>
// macOS declares getentropy in the first of these, and musl in the second.
#include <sys/random.h>
#include <sys/resource.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <memory>
#include <system_error>

#include "system/library.hpp"

namespace permdex::system {

void get_random_bits(std::span<std::uint64_t> words) {
  if (getentropy(words.data(), words.size_bytes()) != 0)
    throw std::system_error(errno, std::generic_category(), "cannot get random bits");
}

bool can_map(std::size_t bytes) {
  void* block = mmap(nullptr, bytes, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANON, -1, 0);
  return block != MAP_FAILED && munmap(block, bytes) == 0;
}

std::uint64_t most_bytes() {
  static const std::uint64_t machine =
      std::min(static_cast<std::uint64_t>(sysconf(_SC_PHYS_PAGES)) * sysconf(_SC_PAGESIZE),
               control_group_bytes());
  std::uint64_t most = machine;
  for (const auto kind : {RLIMIT_AS, RLIMIT_DATA}) {
    if (rlimit cap{}; getrlimit(kind, &cap) == 0)
      most = std::min<std::uint64_t>(most, cap.rlim_cur);
  }
  return most;
}

const bool has_exec = true;

void prefer_large_pages([[maybe_unused]] void* block, [[maybe_unused]] std::size_t bytes) {
#ifdef MADV_HUGEPAGE
  constexpr std::size_t large_page = 2 << 20;
  if (std::align(large_page, large_page, block, bytes) != nullptr)
    madvise(block, bytes - (bytes % large_page), MADV_HUGEPAGE);
#endif
}

void around_fork(void (*before)(), void (*in_parent)(), void (*in_child)()) {
  pthread_atfork(before, in_parent, in_child);
}

}  // namespace permdex::system
