#include "arithmetic/gmp_calls.hpp"

#include <sys/mman.h>

#include <atomic>
#include <cstdint>
#include <cstdlib>
#include <new>

namespace permdex::detail {
namespace {

std::atomic<std::size_t> bytes_promised_to_gmp = 0;

bool can_allocate(std::size_t bytes) {
  // malloc would answer for any size, but freeing a large block changes how it treats later ones.
  constexpr std::size_t most_from_heap = 120'000;
  if (bytes <= most_from_heap) {
    void* const volatile block = std::malloc(bytes + 1);
    const bool granted = block != nullptr;
    std::free(block);
    return granted;
  }
  constexpr std::size_t heap_growth = 1 << 20;
  bytes += heap_growth;
  void* block = mmap(nullptr, bytes, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
  return block != MAP_FAILED && munmap(block, bytes) == 0;
}

}  // namespace

gmp_room::gmp_room(std::size_t limbs) : bytes_(limbs * sizeof(std::uint64_t)) {
  checkpoint();
  const std::size_t promised = bytes_promised_to_gmp += bytes_;
  if (can_allocate(promised)) return;
  bytes_promised_to_gmp -= bytes_;
  throw std::bad_alloc();
}

gmp_room::~gmp_room() {
  bytes_promised_to_gmp -= bytes_;
}

}  // namespace permdex::detail
