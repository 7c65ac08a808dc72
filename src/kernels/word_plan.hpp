#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <optional>

#include "arithmetic/fraction.hpp"

namespace permdex::detail::kernels {

/// The constants for lexicographic k of n when an index fits a word and a position a signed byte.
struct word_plan {
  static constexpr std::uint64_t no_rank = UINT64_MAX;
  static constexpr std::size_t most_items = 127;
  /// 21 radices multiply to more than a word.
  static constexpr std::size_t most_width = 20;

  /// Neighbouring radices whose digits a 16-bit lane can give exactly.
  struct group {
    std::uint32_t product = 1;
    std::uint32_t end = 0;
    std::uint32_t reciprocal = 0;  // (2^32 - 1) / product
  };

  static std::optional<word_plan> make(std::uint32_t n, std::size_t k,
                                       std::optional<std::uint64_t> count) {
    if (k == 0 || n > most_items || !count || !reciprocal::serves(*count)) return std::nullopt;
    word_plan plan{.n = n, .k = static_cast<std::uint32_t>(k), .inverse = reciprocal(*count)};
    for (std::uint32_t place = 0; place < k; ++plan.group_count) {
      group& next = plan.groups[plan.group_count];
      while (place < k && next.product * (n - place) < (1U << 15U)) next.product *= n - place++;
      next.end = place;
      next.reciprocal = UINT32_MAX / next.product;
    }
    plan.skips[0] = 1;
    for (std::uint32_t place = 1; place < k; ++place) {
      plan.skips[place] = plan.skips[place - 1] * (n - place + 1);
    }
    return plan;
  }

  std::uint32_t n;
  std::uint32_t k;
  reciprocal inverse;
  /// Multiplying a fraction by skips[p] drops its first p digits.
  std::array<std::uint64_t, most_width> skips{};
  std::array<group, 8> groups{};
  std::uint32_t group_count = 0;
};

}  // namespace permdex::detail::kernels
