#include "arithmetic/gmp_calls.hpp"

#include <atomic>
#include <cstdint>
#include <cstdlib>
#include <new>

#include "system/library.hpp"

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
  return system::can_map(bytes + heap_growth);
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
