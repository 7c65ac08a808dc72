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

/// Picks places from `place` on, `Batch` to a word, while the first radix of a batch is `least` or
/// more. A batch's radices multiply to less than 2^60, so that few words are rejected.
template <std::size_t Batch, class Swap>
[[gnu::always_inline]] inline std::size_t pick_in_batches(word_source words, std::size_t n,
                                                          std::size_t place, std::size_t end,
                                                          std::size_t least, Swap& swap) {
  for (; place + Batch <= end && n - place >= least; place += Batch) {
    std::uint64_t product = 1;
    for (std::size_t i = place; i < place + Batch; ++i) product *= n - i;
    std::uint64_t fraction = unbiased_fraction(words, product);
    for (std::size_t i = place; i < place + Batch; ++i) swap(i, i + take_digit(fraction, n - i));
  }
  return place;
}

/// The first k steps of a Fisher-Yates shuffle of n slots, with several draws from each word, as in
/// Brackett-Rozinsky and Lemire, "Batched Ranged Random Integer Generation" (arXiv 2408.06213).
template <class Swap>
void pick(word_source words, std::size_t n, std::size_t k, Swap swap) {
  const std::size_t end = std::min(k, std::max<std::size_t>(n, 1) - 1);
  std::size_t place = 0;
  const auto below = [&](unsigned bits) { return n - place <= (std::size_t{1} << bits); };
  place = pick_in_batches<1>(words, n, place, end, (1U << 30U) + 1, swap);
  if (below(30)) place = pick_in_batches<2>(words, n, place, end, (1U << 15U) + 1, swap);
  if (below(15)) place = pick_in_batches<4>(words, n, place, end, (1U << 10U) + 1, swap);
  if (below(10)) place = pick_in_batches<6>(words, n, place, end, (1U << 6U) + 1, swap);
  if (below(6)) place = pick_in_batches<10>(words, n, place, end, 0, swap);
  if (place == end) return;

  // Less than a batch is left, and it fits a word just as a whole one would.
  std::uint64_t product = 1;
  for (std::size_t i = place; i < end; ++i) product *= n - i;
  std::uint64_t fraction = unbiased_fraction(words, product);
  for (; place < end; ++place) swap(place, place + take_digit(fraction, n - place));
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

void shuffle(word_source words, rows_out row, std::size_t size) {
  row.visit([&](auto* data) {
    pick(words, size, size, [data](std::size_t i, std::size_t j) { std::swap(data[i], data[j]); });
  });
}

void draw_permutation(word_source words, std::uint32_t n, std::size_t k, rows_out row) {
  if (k == n) {
    row.visit([&]<class T>(T* data) { std::iota(data, data + n, T{}); });
    shuffle(words, row, n);
    return;
  }
  slot_map slots(n, 2 * k);
  pick(words, n, k, [&](std::size_t i, std::size_t j) {
    const std::uint32_t displaced = slots[static_cast<std::uint32_t>(i)];
    row.set(i, std::exchange(slots[static_cast<std::uint32_t>(j)], displaced));
  });
}

}  // namespace permdex::detail
