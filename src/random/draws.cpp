#include "random/draws.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <numeric>
#include <utility>

#include "arithmetic/fraction.hpp"
#include "arithmetic/limbs.hpp"
#include "base/slot_map.hpp"

namespace permdex::detail {
namespace {

/// A word whose leading digit in radix `bound` is exactly uniform (Lemire's rejection rule).
[[gnu::always_inline]] inline std::uint64_t unbiased_fraction(word_source words,
                                                              std::uint64_t bound) {
  for (;;) {
    const std::uint64_t word = words();
    const std::uint64_t rest = word * bound;
    if (rest >= bound || rest >= (0 - bound) % bound) return word;
  }
}

/// A word that gives the next `size` picks when `left` items are left.
[[gnu::always_inline]] inline std::uint64_t word_for_picks(word_source words, std::size_t left,
                                                           std::size_t size) {
  std::uint64_t product = 1;
  for (std::size_t i = 0; i < size; ++i) product *= left - i;
  return unbiased_fraction(words, product);
}

/// Picks places from `place` on, `Batch` to a word, while the first radix of a batch is more than
/// `floor`. A batch's radices multiply to at most 2^60, so that few words are rejected.
template <std::size_t Batch, class Swap>
[[gnu::always_inline]] inline void pick_above(std::size_t floor, word_source words, std::size_t n,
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
template <class Swap>
void pick_places(word_source words, std::size_t n, std::size_t k, Swap swap) {
  const std::size_t end = std::min(k, std::max<std::size_t>(n, 1) - 1);
  std::size_t place = 0;
  pick_above<1>(1U << 30U, words, n, place, end, swap);
  pick_above<2>(1U << 15U, words, n, place, end, swap);
  pick_above<4>(1U << 10U, words, n, place, end, swap);
  pick_above<6>(1U << 6U, words, n, place, end, swap);
  pick_above<10>(0, words, n, place, end, swap);
}

}  // namespace

integer draw_below(word_source words, const integer& bound) {
  if (bound.fits_uint64()) {
    std::uint64_t fraction = unbiased_fraction(words, bound.to_uint64());
    return take_digit(fraction, bound.to_uint64());
  }
  const std::size_t size = limb_access::read(bound).size();
  for (;;) {
    integer value = limb_access::build(size, false, [&](std::uint64_t* limbs) {
      std::generate_n(limbs, size, words);
      limbs[size - 1] >>= (64 * size) - bound.bit_width();
    });
    if (value < bound) return value;
  }
}

void draw_digits(word_source words, const_row_span radices, rows_out digits) {
  digits.visit([&]<class T>(T* data) {
    for (std::size_t place = 0, end = 0; place < radices.size();) {
      std::uint64_t product = 1;
      for (; end < radices.size() && uint128{product} * radices[end] <= 1ULL << 60U; ++end)
        product *= radices[end];
      for (std::uint64_t fraction = unbiased_fraction(words, product); place < end; ++place)
        data[place] = static_cast<T>(take_digit(fraction, radices[place]));
    }
  });
}

void shuffle(word_source words, rows_out row, std::size_t size) {
  row.visit([&](auto* data) {
    pick_places(words, size, size,
                [data](std::size_t i, std::size_t j) { std::swap(data[i], data[j]); });
  });
}

void draw_permutation(word_source words, std::uint32_t n, std::size_t k, rows_out row) {
  if (k == n) {
    row.visit([&]<class T>(T* data) { std::iota(data, data + n, T{}); });
    shuffle(words, row, n);
    return;
  }
  slot_map slots(n, 2 * k);
  pick_places(words, n, k, [&](std::size_t i, std::size_t j) {
    const std::uint32_t displaced = slots[static_cast<std::uint32_t>(i)];
    row.set(i, std::exchange(slots[static_cast<std::uint32_t>(j)], displaced));
  });
}

}  // namespace permdex::detail
