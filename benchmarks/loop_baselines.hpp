#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <cstdlib>
#include <span>
#include <vector>

#include <permdex/generator.hpp>

// Inner loops as people write them by hand, and what both sides of each share.
namespace baselines {

/// Whether the last queen is off the diagonals of the others.
inline bool is_safe(const std::uint8_t* queens, std::size_t size) {
  const int last = static_cast<int>(size) - 1;
  for (int i = 0; i < last; ++i) {
    if (std::abs(queens[i] - queens[last]) == last - i) return false;
  }
  return true;
}

using distances = std::array<std::array<int, 16>, 16>;

template <std::size_t N, std::size_t K>
std::uint64_t sum_of_ranks(const std::vector<std::array<std::uint8_t, K>>& rows);
std::uint64_t count_queens(std::size_t n);
/// The lengths of all the tours from city 0, added up.
std::uint64_t sum_of_tours(const distances& km, std::size_t n);
/// Hashes each of the first rows of 12.
std::uint64_t hash_rows_of_twelve(std::uint64_t rows);
/// Brackett-Rozinsky and Lemire's method, with the batches that permdex uses, so that the rows are
/// equal.
template <class T>
void batched_shuffles(permdex::generator& source, std::size_t n, std::span<T> rows);

__extension__ using wide = unsigned __int128;
/// The ways to give each place an item that it does not ban, by a table over the sets of used
/// items.
wide count_over_subsets(std::span<const std::uint32_t> banned_by_place);

}  // namespace baselines
