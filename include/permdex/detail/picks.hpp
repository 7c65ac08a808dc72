#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <cstring>
#include <numeric>
#include <utility>

#include <permdex/detail/word_source.hpp>
#include <permdex/device.hpp>
#include <permdex/integer.hpp>

// Random picks from 64-bit words. It is in a header so that the generator can be inlined. Seeds
// keep their meaning, so how this uses the words never changes.
namespace permdex::detail {

/// A word whose leading digit in radix `bound` is exactly uniform (Lemire's rejection rule).
template <class Words>
[[gnu::always_inline]] inline std::uint64_t unbiased_fraction(Words& words, std::uint64_t bound) {
  for (;;) {
    const std::uint64_t word = words();
    const std::uint64_t rest = word * bound;
    if (rest >= bound || rest >= (0 - bound) % bound) [[likely]]
      return word;
  }
}

constexpr std::uint64_t product_of_radices(std::size_t left, std::size_t size) {
  std::uint64_t product = 1;
  for (std::size_t i = 0; i < size; ++i) product *= left - i;
  return product;
}

inline constexpr std::size_t most_short_shuffle = 1U << 10U;

/// By the items that are left: the product for one word of a shuffle that goes on to the end.
inline constexpr auto shuffle_products = [] {
  std::array<std::uint64_t, most_short_shuffle + 1> products{};
  for (std::size_t left = 1; left < products.size(); ++left)
    products[left] = product_of_radices(left, left > 64 ? 6 : std::min<std::size_t>(left, 10));
  return products;
}();

/// A word that gives the next `size` picks when `left` items are left.
template <class Words>
[[gnu::always_inline]] inline std::uint64_t word_for_picks(Words& words, std::size_t left,
                                                           std::size_t size) {
  return unbiased_fraction(words, product_of_radices(left, size));
}

/// Picks places from `place` on, `Batch` to a word, while the first radix of a batch is more than
/// `floor`. A batch's radices multiply to at most 2^60, so that few words are rejected.
template <std::size_t Batch, class Words, class Swap>
[[gnu::always_inline]] inline void pick_above(std::size_t floor, Words& words, std::size_t n,
                                              std::size_t& place, std::size_t end, Swap& swap) {
  const auto is_whole_batch = [&](std::size_t at) { return at + Batch <= end && n - at > floor; };
  const auto pick = [&](std::uint64_t fraction, std::size_t size) {
    for (std::size_t i = 0; i < size; ++i)
      swap(place + i, place + i + take_digit(fraction, n - place - i));
    place += size;
  };
  if (is_whole_batch(place)) {
    // Each word is drawn a batch early, so that the generator and the swaps overlap.
    std::uint64_t word = word_for_picks(words, n - place, Batch);
    while (is_whole_batch(place + Batch)) {
      pick(std::exchange(word, word_for_picks(words, n - place - Batch, Batch)), Batch);
    }
    pick(word, Batch);
  }
  if (place < end && n - place > floor)
    pick(word_for_picks(words, n - place, end - place), end - place);
}

/// The first k steps of a Fisher-Yates shuffle of n slots, with several draws from each word, as in
/// Brackett-Rozinsky and Lemire, "Batched Ranged Random Integer Generation" (arXiv 2408.06213).
template <class Words, class Swap>
void pick_places(Words& words, std::size_t n, std::size_t k, Swap swap) {
  const std::size_t end = std::min(k, std::max<std::size_t>(n, 1) - 1);
  std::size_t place = 0;
  pick_above<1>(1U << 30U, words, n, place, end, swap);
  pick_above<2>(1U << 15U, words, n, place, end, swap);
  pick_above<4>(1U << 10U, words, n, place, end, swap);
  pick_above<6>(1U << 6U, words, n, place, end, swap);
  pick_above<10>(0, words, n, place, end, swap);
}

template <class T>
inline constexpr auto ascending_entries = [] {
  std::array<T, most_short_shuffle> entries{};
  std::iota(entries.begin(), entries.end(), T{});
  return entries;
}();

/// Writes 0 to n - 1. A short row takes two overlapping copies of a fixed size, and no call.
template <class T>
[[gnu::always_inline]] inline void start_shuffle(T* row, std::size_t n) {
  const T* entries = ascending_entries<T>.data();
  if (n < 8 || n > 16) {
    std::memcpy(row, entries, n * sizeof(T));
    return;
  }
  std::memcpy(row, entries, 8 * sizeof(T));
  std::memcpy(row + n - 8, entries + n - 8, 8 * sizeof(T));
}

/// What pick_places makes of `count` rows of 0 to n - 1, for n up to most_short_shuffle.
template <class Generator, class T>
void draw_short_shuffles(Generator& source, T* row, std::size_t n, std::size_t count) {
  auto words = [&] { return next_word(source); };
  const auto pick = [&](std::size_t left, std::size_t size) __attribute__((always_inline)) {
    std::uint64_t fraction = unbiased_fraction(words, shuffle_products[left]);
    T* rest = row + n - left;
#pragma GCC unroll 10
    for (std::size_t i = 0; i < size; ++i)
      std::swap(rest[i], rest[i + take_digit(fraction, left - i)]);
  };
  for (; count > 0; --count, row += n) {
    start_shuffle(row, n);
    std::size_t left = n;
    for (; left > 64; left -= 6) pick(left, 6);
    for (; left > 10; left -= 10) pick(left, 10);
    if (left > 1) pick(left, left - 1);
  }
}

}  // namespace permdex::detail
