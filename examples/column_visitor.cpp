// An exact test of a rank correlation over all 479,001,600 pairings of 12, a block of columns at a
// time. Build it with -O3, and the loop over a block's rows becomes vector code.

#include <array>
#include <atomic>
#include <cstdint>
#include <iostream>

#include <permdex/permdex.hpp>

int main() {
  constexpr std::size_t n = 12;
  constexpr std::array<std::uint8_t, n> observed{2, 0, 1, 6, 3, 9, 4, 5, 11, 7, 10, 8};
  // The narrower the type of a sum, the more rows fit a vector. The columns have that type too.
  const auto score = [](const auto& entry_at) {
    std::uint16_t sum = 0;
    for (std::size_t place = 0; place < n; ++place)
      sum += static_cast<std::uint16_t>(place * entry_at(place));
    return sum;
  };
  const std::uint16_t to_reach = score([&](std::size_t place) { return observed[place]; });

  const auto pairings = permdex::space::permutations(n);
  std::atomic<std::uint64_t> as_high = 0;
  permdex::parallel_for_each_columns<std::uint16_t>(pairings, [&](const auto& block) {
    std::uint16_t found = 0;
    for (std::size_t r = 0; r < block.rows(); ++r)
      found += score([&](std::size_t place) { return block[place][r]; }) >= to_reach ? 1 : 0;
    as_high += found;
  });
  std::cout << as_high << " of " << pairings.count() << " pairings correlate at least as well\n";
}
