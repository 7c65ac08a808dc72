// Compiles the *-inl.hpp kernels once for each instruction set, and picks one at run time.

#include <algorithm>
#include <array>
#include <bit>
#include <cstdlib>
#include <cstring>
#include <string>
#include <vector>

#include "base/errors.hpp"
#include "base/immortal.hpp"
#include "base/mix.hpp"
#include "kernels/kernels.hpp"

// Only the sets that are offered below. Left to itself, Highway would follow a -march flag to a
// later set and drop these. (The kernels keep vectors in arrays, so sets of no fixed size cannot
// serve.) On ARM that leaves the baseline, which has a different name in each few of its releases.
#if defined(__aarch64__)
#define HWY_COMPILE_ONLY_STATIC
#define HWY_DISABLED_TARGETS (HWY_SVE | HWY_SVE2 | HWY_SVE_256 | HWY_SVE2_128)
#else
#define HWY_DISABLED_TARGETS \
  (~(HWY_AVX3 | HWY_AVX2 | HWY_SSE4 | HWY_SSSE3 | HWY_EMU128 | HWY_SCALAR))
#endif
// Its assertions would need its library.
#define HWY_IS_DEBUG_BUILD 0
#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "kernels/vector.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

#if !(HWY_TARGET & (HWY_EMU128 | HWY_SCALAR))
HWY_BEFORE_NAMESPACE();
namespace permdex::detail::kernels::HWY_NAMESPACE {
namespace {

namespace hn = hwy::HWY_NAMESPACE;

#include "kernels/lookup-inl.hpp"

#include "kernels/move_row-inl.hpp"

#include "kernels/append-inl.hpp"
#include "kernels/lanes-inl.hpp"
#include "kernels/moves-inl.hpp"
#include "kernels/one_row-inl.hpp"
#include "kernels/spell-inl.hpp"
#include "kernels/stamp-inl.hpp"

// Constant data, so that no code for an instruction set runs before the CPU is known to have it.
constexpr kernel_set set{"",
                         relabel,
                         stamp,
                         append,
                         spell,
                         lift,
                         lower,
                         unrank_word,
                         rank_word,
                         unrank_two_words,
                         rank_two_words,
                         unrank_lanes,
                         rank_lanes,
                         unrank_moves,
                         fill_moves,
                         rank_moves,
                         scramble,
                         transpose,
                         try_unrank_bytes};

}  // namespace
}  // namespace permdex::detail::kernels::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
#endif

#if HWY_ONCE
namespace permdex::detail::kernels {

namespace {

/// Highway has a function for this, but loading its library times the clock for milliseconds. These
/// are the features that it compiles each set with.
std::int64_t runnable_targets() {
#if HWY_ARCH_X86
  __builtin_cpu_init();
  const bool ssse3 = __builtin_cpu_supports("ssse3");
  const bool sse4 = ssse3 && __builtin_cpu_supports("sse4.1") && __builtin_cpu_supports("sse4.2") &&
                    __builtin_cpu_supports("pclmul") && __builtin_cpu_supports("aes");
  const bool avx2 = sse4 && __builtin_cpu_supports("avx2") && __builtin_cpu_supports("bmi") &&
                    __builtin_cpu_supports("bmi2") && __builtin_cpu_supports("fma");
  const bool avx512 = avx2 && __builtin_cpu_supports("avx512f") &&
                      __builtin_cpu_supports("avx512vl") && __builtin_cpu_supports("avx512dq") &&
                      __builtin_cpu_supports("avx512bw") && __builtin_cpu_supports("avx512cd");
  return (ssse3 ? HWY_SSSE3 : 0) | (sse4 ? HWY_SSE4 : 0) | (avx2 ? HWY_AVX2 : 0) |
         (avx512 ? HWY_AVX3 : 0);
#else
  return HWY_STATIC_TARGET;
#endif
}

/// Intel's first CPUs with AVX-512 slow their clock for it, and most kernels then lose to AVX2.
bool has_slow_avx512() {
#if HWY_ARCH_X86
  return !__builtin_cpu_supports("avx512vbmi2");
#else
  return false;
#endif
}

}  // namespace

std::span<const kernel_set> available() {
  return immortal([] {
    std::vector<kernel_set> found;
    const auto offer = [&](std::string_view name, std::int64_t target, const kernel_set* compiled) {
      if (compiled == nullptr || (runnable_targets() & target) == 0) return;
      found.push_back(*compiled);
      found.back().name = name;
    };
    offer("avx512", HWY_AVX3, HWY_CHOOSE_AVX3(set));
    offer("avx2", HWY_AVX2, HWY_CHOOSE_AVX2(set));
    offer("sse4", HWY_SSE4, HWY_CHOOSE_SSE4(set));
    offer("ssse3", HWY_SSSE3, HWY_CHOOSE_SSSE3(set));
#if HWY_ARCH_ARM_A64 && !(HWY_STATIC_TARGET & (HWY_EMU128 | HWY_SCALAR))
    offer("neon", HWY_STATIC_TARGET, &HWY_STATIC_DISPATCH(set));
#endif
    if (found.size() > 1 && found[0].name == "avx512" && has_slow_avx512())
      std::swap(found[0], found[1]);
    found.push_back(plain());
    return found;
  });
}

const kernel_set& choose() {
  const char* variable = std::getenv("PERMDEX_ISA");
  const std::string_view wanted = variable == nullptr ? "" : variable;
  std::string names;
  for (const kernel_set& set : available()) {
    if (wanted.empty() || set.name == wanted) {
      chosen.store(&set, std::memory_order_release);
      return set;
    }
    names += join(names.empty() ? "" : ", ", set.name);
  }
  fail<std::invalid_argument>("PERMDEX_ISA is ", quote(wanted), ", but this CPU offers ", names);
}

}  // namespace permdex::detail::kernels
#endif
