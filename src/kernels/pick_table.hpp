#pragma once

#include <array>
#include <cstddef>
#include <cstdint>

// Once a pool has at most 16 items it fits a register, with the items in its last lanes. A pick is
// then a byte shuffle that depends only on the radix and the digit, and a few picks in a row are
// one shuffle too. This table has those shuffles for fixed bands of radices.
namespace permdex::detail::kernels {

/// The radices from `top` down to just above `below`.
struct pick_band {
  std::uint32_t top;
  std::uint32_t below;
  std::uint32_t first_shuffle;
};

inline constexpr std::array<pick_band, 6> pick_bands{
    {{16, 14, 0}, {14, 12, 240}, {12, 10, 422}, {10, 7, 554}, {7, 4, 1'274}, {4, 1, 1'484}}};

using pick_shuffle = std::array<std::int8_t, 16>;

/// By the band's first_shuffle plus the value of its digits.
extern const std::array<pick_shuffle, 1'508> pick_shuffles;

}  // namespace permdex::detail::kernels
