#pragma once

#include <cstdint>

namespace permdex::detail {

inline constexpr std::uint64_t golden_gamma = 0x9E3779B97F4A7C15;

/// SplitMix64's output function: a bijection in which each input bit affects each output bit.
constexpr std::uint64_t mix(std::uint64_t value) {
  value = (value ^ (value >> 30U)) * 0xBF58476D1CE4E5B9;
  value = (value ^ (value >> 27U)) * 0x94D049BB133111EB;
  return value ^ (value >> 31U);
}

}  // namespace permdex::detail
