// A distance table for the 8-puzzle, with rank as a minimal perfect hash.
//
// A state is the square of the blank and of tiles 1 to 6. Parity settles where tiles 7 and 8 are,
// so the states that can be reached are exactly the rows of 7 of 9.

#include <algorithm>
#include <array>
#include <cstdint>
#include <cstdlib>
#include <iostream>
#include <vector>

#include <permdex/permdex.hpp>

int main() {
  using states = permdex::fixed_permutations<9, 7>;
  using state = std::array<std::uint8_t, 7>;
  std::vector<int> distance(states::count, -1);

  std::vector<std::uint64_t> queue{states::rank({8, 0, 1, 2, 3, 4, 5})};
  distance[queue.front()] = 0;
  for (std::size_t head = 0; head < queue.size(); ++head) {
    const state from = states::unrank(queue[head]);
    const std::uint8_t blank = from[0];
    for (std::uint8_t square = 0; square < 9; ++square) {
      if (std::abs((square / 3) - (blank / 3)) + std::abs((square % 3) - (blank % 3)) != 1)
        continue;
      state to = from;
      std::ranges::replace(to, square, blank);
      to[0] = square;
      const std::uint64_t index = states::rank(to);
      if (distance[index] >= 0) continue;
      distance[index] = distance[queue[head]] + 1;
      queue.push_back(index);
    }
  }
  std::cout << queue.size() << " states, the farthest " << distance[queue.back()]
            << " moves away\n";
}
