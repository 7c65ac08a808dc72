#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <optional>

#include "arithmetic/fraction.hpp"
#include "arithmetic/products.hpp"
#include "kernels/pick_table.hpp"

namespace permdex::detail::kernels {

/// The constants for lexicographic k of n when an index fits a word and a position a signed byte.
struct word_plan {
  static constexpr std::uint64_t no_rank = UINT64_MAX;
  static constexpr std::size_t most_items = 127;
  /// 21 radices multiply to more than a word.
  static constexpr std::size_t most_width = 20;
  static constexpr std::size_t most_groups = 7;

  /// For many rows: neighbouring radices whose digits a 16-bit lane can give exactly.
  struct group {
    std::uint64_t product = 1;
    std::uint32_t end = 0;
    std::uint32_t reciprocal = 0;  // (2^32 - 1) / product
  };

  /// For one row: the part of a pick_band that this space has.
  struct band {
    std::uint64_t product = 1;
    const pick_shuffle* shuffles = nullptr;
  };

  static std::optional<word_plan> make(std::uint32_t n, std::size_t k,
                                       std::optional<std::uint64_t> count) {
    if (k == 0 || n > most_items || !count || !reciprocal::serves(*count)) return std::nullopt;
    return word_plan(n, static_cast<std::uint32_t>(k), *count);
  }

  std::uint32_t n;
  std::uint32_t k;
  reciprocal inverse;
  /// The first places, whose pools are too large for a shuffle.
  std::uint32_t wide_places;
  std::uint32_t band_count = 0;
  std::uint32_t group_count = 0;
  std::array<band, pick_bands.size()> bands{};
  /// Multiplying a fraction by skips[p] drops its first p digits.
  std::array<std::uint64_t, most_width + 1> skips{1};
  std::array<group, most_groups> groups{};

 private:
  word_plan(std::uint32_t items, std::uint32_t width, std::uint64_t count)
      : n(items), k(width), inverse(count), wide_places(std::min(k, n - std::min(n, 16U))) {
    for (std::uint32_t place = 0; place < k; ++place) skips[place + 1] = skips[place] * (n - place);
    for (std::uint32_t place = 0; place < k; ++group_count) {
      group& next = groups.at(group_count);
      while (place < k && next.product * (n - place) < (1U << 15U)) next.product *= n - place++;
      next.end = place;
      next.reciprocal = static_cast<std::uint32_t>(UINT32_MAX / next.product);
    }
    // Digits of a band past the k-th are arbitrary, and move only lanes that are not used.
    for (const pick_band& each : pick_bands) {
      if (each.below >= n || each.top <= n - k) continue;
      band& next = bands[band_count++];
      for (std::uint32_t radix = std::min(each.top, n); radix > each.below; --radix)
        next.product *= radix;
      next.shuffles = &pick_shuffles[each.first_shuffle];
    }
  }
};

/// Whole permutations just too long for one word: the last 20 places are one word's worth, and the
/// places before them another.
struct two_word_plan {
  static constexpr std::uint32_t most_items = 32;

  static std::optional<two_word_plan> make(std::uint32_t n, std::size_t k) {
    constexpr std::uint32_t last = word_plan::most_width;
    if (k != n || n <= last || n > most_items) return std::nullopt;
    return two_word_plan{.head = *word_plan::make(n, n - last, falling_factorial_word(n, n - last)),
                         .tail = *word_plan::make(last, last, falling_factorial_word(last, last))};
  }

  /// The rows that share a head.
  [[nodiscard]] std::uint64_t tails() const { return tail.skips[tail.k]; }

  word_plan head;
  word_plan tail;
};

}  // namespace permdex::detail::kernels
