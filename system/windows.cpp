// clang-format off
#include <windows.h>
#include <bcrypt.h>
// clang-format on

#include <algorithm>
#include <bit>
#include <system_error>
#include <thread>

#include "system/library.hpp"

namespace permdex::system {

void get_random_bits(std::span<std::uint64_t> words) {
  if (BCryptGenRandom(nullptr, reinterpret_cast<PUCHAR>(words.data()),
                      static_cast<ULONG>(words.size_bytes()), BCRYPT_USE_SYSTEM_PREFERRED_RNG) < 0)
    throw std::system_error(std::make_error_code(std::errc::io_error), "cannot get random bits");
}

std::size_t usable_cores() {
  DWORD_PTR ours = 0;
  DWORD_PTR all = 0;
  // The masks cover one group of at most 64, so only one that leaves some out says anything.
  if (GetProcessAffinityMask(GetCurrentProcess(), &ours, &all) != 0 && ours != 0 && ours != all)
    return static_cast<std::size_t>(std::popcount(ours));
  return std::max(std::thread::hardware_concurrency(), 1U);
}

bool can_map(std::size_t bytes) {
  void* block = VirtualAlloc(nullptr, bytes, MEM_RESERVE | MEM_COMMIT, PAGE_READWRITE);
  return block != nullptr && VirtualFree(block, 0, MEM_RELEASE) != 0;
}

std::uint64_t most_bytes() {
  ULONGLONG kilobytes = 0;
  return GetPhysicallyInstalledSystemMemory(&kilobytes) != 0 ? 1'024 * kilobytes : UINT64_MAX;
}

const bool has_exec = false;

void prefer_large_pages(void* /*block*/, std::size_t /*bytes*/) {}

void around_fork(void (* /*before*/)(), void (* /*in_parent*/)(), void (* /*in_child*/)()) {}

void return_free_memory() {}

void widen_pipe(std::intptr_t /*handle*/) {}

}  // namespace permdex::system
