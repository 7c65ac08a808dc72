#pragma once

#include <array>
#include <bit>
#include <cstdint>

#include <permdex/detail/api.hpp>

namespace permdex {

/// The generator behind every seed: xoshiro256**, a standard uniform random bit generator.
/// It is pseudo-random, not for cryptography.
class PERMDEX_API generator {
 public:
  using result_type = std::uint64_t;

  /// Takes all 256 bits of state from the operating system.
  generator();
  /// Takes the state from the first four outputs of SplitMix64, so the sequence is the same
  /// everywhere. There are 2^64 seeds: too few to reach every ordering of 21 or more items.
  explicit generator(std::uint64_t seed) noexcept;

  static constexpr result_type min() noexcept { return 0; }
  static constexpr result_type max() noexcept { return UINT64_MAX; }

  result_type operator()() noexcept {
    auto& [a, b, c, d] = state_;
    const result_type result = std::rotl(b * 5, 7) * 9;
    const result_type shifted = b << 17U;
    c ^= a;
    d ^= b;
    b ^= c;
    a ^= d;
    c ^= shifted;
    d = std::rotl(d, 45);
    return result;
  }

 private:
  std::array<std::uint64_t, 4> state_{};
};

}  // namespace permdex
