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
// serve.)
#define HWY_DISABLED_TARGETS \
  (~(HWY_AVX3 | HWY_AVX2 | HWY_SSE4 | HWY_SSSE3 | HWY_NEON | HWY_EMU128 | HWY_SCALAR))
#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "kernels/vector.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

#if HWY_TARGET & (HWY_AVX3 | HWY_AVX2 | HWY_SSE4 | HWY_SSSE3 | HWY_NEON)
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
constexpr kernel_set set{
    "",         relabel,      stamp,      append,           spell,          lift,
    lower,      unrank_word,  rank_word,  unrank_two_words, rank_two_words, unrank_lanes,
    rank_lanes, unrank_moves, fill_moves, rank_moves,       scramble};

}  // namespace
}  // namespace permdex::detail::kernels::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
#endif

#if HWY_ONCE
namespace permdex::detail::kernels {

std::span<const kernel_set> available() {
  return immortal([] {
    std::vector<kernel_set> found;
    const auto offer = [&](std::string_view name, std::int64_t target, const kernel_set* compiled) {
      if (compiled == nullptr || (hwy::SupportedTargets() & target) == 0) return;
      found.push_back(*compiled);
      found.back().name = name;
    };
    offer("avx512", HWY_AVX3, HWY_CHOOSE_AVX3(set));
    offer("avx2", HWY_AVX2, HWY_CHOOSE_AVX2(set));
    offer("sse4", HWY_SSE4, HWY_CHOOSE_SSE4(set));
    offer("ssse3", HWY_SSSE3, HWY_CHOOSE_SSSE3(set));
    offer("neon", HWY_NEON, HWY_CHOOSE_NEON(set));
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
