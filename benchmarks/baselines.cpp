#include "baselines.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <cstring>
#include <numeric>

#include "visitors.hpp"

namespace baselines {

template <class Visitor, class T>
std::uint64_t next_permutation(std::vector<T> items, std::uint64_t rows) {
  T* row = items.data();
  const std::size_t n = items.size();
  std::uint64_t total = 0;
  for (; rows > 0; --rows, std::next_permutation(row, row + n)) total += Visitor{}(row, n);
  return total;
}

template <class Visitor>
std::uint64_t heap(std::size_t n) {
  std::array<std::uint8_t, 16> row{};
  std::array<std::size_t, 16> rounds{};
  std::iota(row.begin(), row.end(), 0);
  std::uint64_t total = Visitor{}(row.data(), n);
  for (std::size_t i = 1; i < n;) {
    if (rounds[i] < i) {
      std::swap(row[i], row[i % 2 == 1 ? rounds[i] : 0]);
      total += Visitor{}(row.data(), n);
      ++rounds[i];
      i = 1;
    } else {
      rounds[i++] = 0;
    }
  }
  return total;
}

template <class T>
void next_permutation_and_copy(std::vector<T> items, std::size_t k, std::span<T> rows) {
  T* first = items.data();
  T* last = first + items.size();
  for (T* out = rows.data(); out != rows.data() + rows.size(); out += k) {
    std::copy_n(first, k, out);
    if (first + k != last) std::reverse(first + k, last);
    std::next_permutation(first, last);
  }
}

using bytes = std::vector<std::uint8_t>;
template std::uint64_t next_permutation<visitors::three_entries>(bytes, std::uint64_t);
template std::uint64_t next_permutation<visitors::two_words>(bytes, std::uint64_t);
template std::uint64_t next_permutation<visitors::every_entry>(bytes, std::uint64_t);
template std::uint64_t next_permutation<visitors::three_entries>(std::vector<int>, std::uint64_t);
template std::uint64_t heap<visitors::three_entries>(std::size_t);
template void next_permutation_and_copy(bytes, std::size_t, std::span<std::uint8_t>);
template void next_permutation_and_copy(std::vector<std::uint32_t>, std::size_t,
                                        std::span<std::uint32_t>);

void set_bytes(std::span<std::uint8_t> bytes) {
  std::memset(bytes.data(), 1, bytes.size());
}

void divide_and_erase(std::size_t n, std::span<const std::uint64_t> indexes, std::uint8_t* rows) {
  std::array<std::uint64_t, 20> factorials{1};
  for (std::size_t i = 1; i < n; ++i) factorials[i] = factorials[i - 1] * i;
  std::array<std::uint8_t, 32> sorted{};
  std::iota(sorted.begin(), sorted.end(), 0);
  for (std::uint64_t index : indexes) {
    std::array<std::uint8_t, 32> pool = sorted;
    for (std::size_t left = n; left > 0; --left) {
      const std::uint64_t digit = index / factorials[left - 1];
      index %= factorials[left - 1];
      *rows++ = pool[digit];
      std::copy(&pool[digit + 1], &pool[left], &pool[digit]);
    }
  }
}

void popcount_rank(std::size_t n, const std::uint8_t* rows, std::span<std::uint64_t> indexes) {
  for (std::uint64_t& result : indexes) {
    std::uint32_t seen = 0;
    std::uint64_t index = 0;
    for (std::size_t left = n; left > 0; --left, ++rows) {
      const std::uint32_t bit = 1U << *rows;
      index = (index * left) + static_cast<unsigned>(*rows - std::popcount(seen & (bit - 1)));
      seen |= bit;
    }
    result = index;
  }
}

void shuffle(std::span<std::uint32_t> row, std::mt19937_64& source) {
  std::shuffle(row.begin(), row.end(), source);
}

}  // namespace baselines
