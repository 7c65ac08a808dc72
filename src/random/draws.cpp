#include "random/draws.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <numeric>
#include <utility>

#include "arithmetic/fraction.hpp"
#include "arithmetic/limbs.hpp"
#include "base/slot_map.hpp"

#include <permdex/detail/picks.hpp>

namespace permdex::detail {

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
