// Counts 22 items with bans. Prints the seconds, and those of a plain table over subsets.

#include <iostream>

#include "../tests/sized_spaces.hpp"
#include "loop_baselines.hpp"
#include "process.hpp"

int main() {
  constexpr std::uint32_t n = 22;
  permdex::integer ours;
  baselines::wide theirs = 0;
  const sized::numbers banned =
      sized::table(n, [](auto i) { return (1U << i) | (1U << (((7 * i) + 3) % n)); });
  std::cout << seconds([&] { ours = sized::with_bans(n).count(); }) << ' '
            << seconds([&] { theirs = baselines::count_over_subsets(banned); }) << '\n';
  const permdex::integer high = static_cast<std::uint64_t>(theirs >> 64U);
  return ours == (high << 64) + static_cast<std::uint64_t>(theirs) ? 0 : 1;
}
