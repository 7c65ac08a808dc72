// An exact two-group permutation test. Each way to deal the group labels is one row of a multiset.

#include <array>
#include <cstdint>
#include <cstdlib>
#include <functional>
#include <iostream>
#include <span>

#include <permdex/permdex.hpp>

int main() {
  // Made-up scores: ten in the control group, then ten treated.
  constexpr std::array scores{48, 52, 41, 55, 46, 50, 44, 53, 47, 49,
                              54, 58, 49, 61, 52, 57, 47, 60, 55, 51};
  // The groups are the same size, so sums compare as means do, with no rounding.
  const auto gap = [&](auto labels) {
    int difference = 0;
    for (std::size_t i = 0; i < scores.size(); ++i)
      difference += labels[i] == 1 ? scores[i] : -scores[i];
    return std::abs(difference);
  };

  const auto deals = permdex::space::distinct({10, 10});
  const int observed = gap(deals.unrank(0));
  const std::uint64_t as_extreme = permdex::parallel_reduce<std::uint8_t>(
      deals, std::uint64_t{0},
      [&](std::span<const std::uint8_t> labels) { return gap(labels) >= observed ? 1U : 0U; },
      std::plus{});
  std::cout << "p = " << as_extreme << " / " << deals.count() << '\n';
}
