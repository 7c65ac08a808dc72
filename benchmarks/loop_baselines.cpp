#include "loop_baselines.hpp"

#include <algorithm>
#include <bit>
#include <numeric>

#include "visitors.hpp"

namespace baselines {
namespace {

std::uint64_t place_queens(std::uint8_t* queens, std::size_t placed, std::uint32_t unused) {
  if (unused == 0) return 1;
  std::uint64_t ways = 0;
  for (std::uint32_t left = unused; left != 0; left &= left - 1) {
    queens[placed] = static_cast<std::uint8_t>(std::countr_zero(left));
    if (is_safe(queens, placed + 1))
      ways += place_queens(queens, placed + 1, unused ^ (left & -left));
  }
  return ways;
}

void go_on_from(const distances& km, int city, std::uint32_t unused, int so_far,
                std::uint64_t& total) {
  if (unused == 0) total += so_far + km[city][0];
  for (std::uint32_t left = unused; left != 0; left &= left - 1) {
    const int next = std::countr_zero(left);
    go_on_from(km, next, unused ^ (left & -left), so_far + km[city][next], total);
  }
}

/// Without this, g++ counts the radix down in 128 bits, and the shuffle takes twice as long.
[[gnu::always_inline]] inline std::uint64_t in_one_word(std::uint64_t value) {
  asm("" : "+r"(value));
  return value;
}

/// `bound` is at least the product of the radices, which is worked out only when that is not
/// enough.
template <std::size_t Most, class T>
[[gnu::always_inline]] inline void shuffle_batch(permdex::generator& source, T* rest,
                                                 std::size_t left, std::size_t size,
                                                 std::uint64_t& bound) {
  std::array<std::uint64_t, Most> picks{};
  for (;;) {
    std::uint64_t word = source();
#pragma GCC unroll 10
    for (std::size_t i = 0; i < size; ++i) {
      const wide product = wide{word} * in_one_word(left - i);
      word = static_cast<std::uint64_t>(product);
      picks[i] = static_cast<std::uint64_t>(product >> 64U);
    }
    if (word >= bound) break;
    bound = 1;
    for (std::size_t i = 0; i < size; ++i) bound *= left - i;
    if (word >= -bound % bound) break;
  }
#pragma GCC unroll 10
  for (std::size_t i = 0; i < size; ++i) std::swap(rest[i], rest[i + picks[i]]);
}

}  // namespace

template <std::size_t N, std::size_t K>
std::uint64_t sum_of_ranks(const std::vector<std::array<std::uint8_t, K>>& rows) {
  std::uint64_t total = 0;
  for (const auto& row : rows) {
    std::uint32_t seen = 0;
    std::uint64_t index = 0;
    for (std::size_t place = 0; place < K; ++place) {
      const std::uint32_t bit = 1U << row[place];
      index = (index * (N - place)) +
              static_cast<unsigned>(row[place] - std::popcount(seen & (bit - 1)));
      seen |= bit;
    }
    total += index;
  }
  return total;
}
template std::uint64_t sum_of_ranks<12, 12>(const std::vector<std::array<std::uint8_t, 12>>&);
template std::uint64_t sum_of_ranks<12, 6>(const std::vector<std::array<std::uint8_t, 6>>&);

std::uint64_t count_queens(std::size_t n) {
  std::array<std::uint8_t, 32> queens{};
  return place_queens(queens.data(), 0, (1U << n) - 1);
}

std::uint64_t sum_of_tours(const distances& km, std::size_t n) {
  std::uint64_t total = 0;
  go_on_from(km, 0, (1U << n) - 2, 0, total);
  return total;
}

std::uint64_t hash_rows_of_twelve(std::uint64_t rows) {
  constexpr std::size_t width = 12;
  std::array<std::uint8_t, width> row{};
  std::iota(row.begin(), row.end(), 0);
  std::uint64_t total = 0;
  for (; rows > 0; --rows, std::next_permutation(row.data(), row.data() + width))
    total += visitors::every_entry{}(row.data(), width);
  return total;
}

template <class T>
void batched_shuffles(permdex::generator& source, std::size_t n, std::span<T> rows) {
  for (T* row = rows.data(); row != rows.data() + rows.size(); row += n) {
    std::iota(row, row + n, T{});
    std::size_t left = n;
    std::uint64_t bound = 1ULL << 60U;
    for (; left > 64; left -= 6) shuffle_batch<6>(source, row + n - left, left, 6, bound);
    bound = 1ULL << 60U;
    for (; left > 10; left -= 10) shuffle_batch<10>(source, row + n - left, left, 10, bound);
    if (left > 1) shuffle_batch<10>(source, row + n - left, left, left - 1, bound);
  }
}
template void batched_shuffles(permdex::generator&, std::size_t, std::span<std::uint8_t>);
template void batched_shuffles(permdex::generator&, std::size_t, std::span<std::uint16_t>);

wide count_over_subsets(std::span<const std::uint32_t> banned_by_place) {
  std::vector<wide> ways(std::size_t{1} << banned_by_place.size());
  ways[0] = 1;
  for (std::uint32_t used = 1; used < ways.size(); ++used) {
    wide sum = 0;
    for (std::uint32_t last = used & ~banned_by_place[std::popcount(used) - 1]; last != 0;
         last &= last - 1)
      sum += ways[used ^ (last & -last)];
    ways[used] = sum;
  }
  return ways.back();
}

}  // namespace baselines
