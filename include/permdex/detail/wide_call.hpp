#pragma once

#include <permdex/detail/api.hpp>
#include <permdex/for_each.hpp>

namespace permdex::detail {

/// Whether the kernels in use have AVX2 or more.
PERMDEX_API bool uses_avx2();

// A plain x86-64 build has only vectors of 16 bytes, so a visitor is compiled a second time for
// AVX2. That leaves out fused multiplication, so floating-point results are the same. Where the
// stack is not aligned for it, as outside ELF, and on other CPUs, this is a plain call.
#if defined(__x86_64__) && defined(__ELF__) && !defined(__AVX2__)
template <class Visit, class Block>
[[gnu::target("avx2"), gnu::flatten]] bool goes_on_with_avx2(Visit& visit, const Block& block) {
  return goes_on(visit, block);
}

template <class Visit, class Block>
bool goes_on_widely(Visit& visit, const Block& block) {
  return uses_avx2() ? goes_on_with_avx2(visit, block) : goes_on(visit, block);
}
#else
template <class Visit, class Block>
bool goes_on_widely(Visit& visit, const Block& block) {
  return goes_on(visit, block);
}
#endif

}  // namespace permdex::detail
