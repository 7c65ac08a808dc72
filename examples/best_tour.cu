// The best tour of 13 towns, on a GPU if there is one: nvcc -O3 -I include examples/best_tour.cu

#include <iostream>

#include "tour_search.hpp"

int main() {
  constexpr unsigned towns = 13;
  const std::uint64_t best = search<by_steps<towns>>(made_up_distances());
  const auto row = tours<towns>::unrank(best % (std::uint64_t{1} << index_bits));
  std::cout << "best tour: " << (best >> index_bits) << " km, from town " << towns - 1 << " by";
  for (unsigned stop = 0; stop + 1 < towns; ++stop) std::cout << ' ' << row[stop];
  std::cout << (has_gpu() ? ", on the GPU\n" : ", on the CPU\n");
}
