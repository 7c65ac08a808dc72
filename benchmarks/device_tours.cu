// Prints where it ran, the towns, the tours, and the seconds by steps and by division.

#include <chrono>
#include <iostream>

#include "../examples/tour_search.hpp"

namespace {

/// The baseline unranks every tour afresh, with constant divisors and the unused towns in a word.
template <unsigned Towns>
struct by_division {
  static constexpr std::uint64_t threads = by_steps<Towns>::threads;
  using index_type =
      std::conditional_t<(tours<Towns>::count <= UINT32_MAX), std::uint32_t, std::uint64_t>;

  template <unsigned Place = 0>
  HOST_OR_DEVICE static void unrank(index_type rest, std::uint64_t pool, unsigned* row) {
    constexpr auto ways = static_cast<index_type>(tours<Towns - Place - 1>::count);
    row[Place] = static_cast<unsigned>(permdex::detail::take_nibble(pool, rest / ways));
    if constexpr (Place + 2 < Towns) unrank<Place + 1>(rest % ways, pool, row);
  }

  HOST_OR_DEVICE static std::uint64_t best(const std::uint32_t* km, std::uint64_t thread) {
    std::uint64_t least = UINT64_MAX;
    for (std::uint64_t index = thread * tours_a_thread; index < (thread + 1) * tours_a_thread;
         ++index) {
      unsigned row[Towns - 1];  // NOLINT(modernize-avoid-c-arrays): a kernel has no std::array
      unrank(static_cast<index_type>(index), permdex::detail::ascending_nibbles, row);
      const std::uint64_t result = (std::uint64_t{length_of<Towns>(km, row)} << index_bits) | index;
      least = result < least ? result : least;
    }
    return least;
  }
};

template <class Search>
std::uint64_t timed(double& least_seconds) {
  const std::vector<std::uint32_t> km = made_up_distances();
  const auto start = std::chrono::steady_clock::now();
  const std::uint64_t best = search<Search>(km);
  least_seconds =
      std::min(least_seconds,
               std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count());
  return best;
}

template <unsigned Towns>
int compare(int rounds) {
  double steps = HUGE_VAL;
  double division = HUGE_VAL;
  for (int round = 0; round < rounds; ++round) {
    if (timed<by_steps<Towns>>(steps) == timed<by_division<Towns>>(division)) continue;
    std::cerr << "the two searches disagree\n";
    return 1;
  }
  std::cout << (has_gpu() ? "GPU\t" : "CPU\t") << Towns << '\t' << tours<Towns>::count << '\t'
            << steps << '\t' << division << '\n';
  return 0;
}

}  // namespace

/// With any argument, it runs once.
int main(int argc, char** /*argv*/) {
  const int rounds = argc > 1 ? 1 : 7;
  return has_gpu() ? compare<14>(rounds) : compare<12>(rounds);
}
