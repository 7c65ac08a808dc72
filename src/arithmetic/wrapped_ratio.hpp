#pragma once

#include <bit>
#include <cstdint>

#include "arithmetic/fixed_words.hpp"

namespace permdex::detail {

/// A fraction above 0, as an odd one times a power of two. An odd number has an inverse in a word
/// that wraps, so a product of these needs no division, and is exact once it is whole and fits.
template <class Word>
struct wrapped_ratio {
  Word odd;
  std::int32_t twos;

  /// Only a whole number has one.
  [[nodiscard]] Word value() const { return odd << static_cast<std::uint32_t>(twos); }

  template <class Narrow>
  [[nodiscard]] wrapped_ratio<Narrow> in() const {
    return {static_cast<Narrow>(odd), twos};
  }

  /// The other may be of a wider word.
  template <class Other>
  [[gnu::always_inline]] wrapped_ratio operator*(const wrapped_ratio<Other>& other) const {
    return {odd * static_cast<Word>(other.odd), twos + other.twos};
  }
};

using wide_ratio = wrapped_ratio<uint256>;
inline constexpr wide_ratio ratio_of_one{uint256{1}, 0};

inline wide_ratio ratio_of(const uint256& whole) {
  std::uint32_t twos = 0;
  while (static_cast<std::uint64_t>(whole >> twos) == 0) twos += 64;
  twos += static_cast<std::uint32_t>(std::countr_zero(static_cast<std::uint64_t>(whole >> twos)));
  return {whole >> twos, static_cast<std::int32_t>(twos)};
}

inline wide_ratio inverse_of(const wide_ratio& ratio) {
  // An odd number is its own inverse in three bits, and each of Newton's steps doubles them.
  const auto low = static_cast<std::uint64_t>(ratio.odd);
  std::uint64_t in_one_word = low;
  for (int bits = 3; bits < 64; bits *= 2) in_one_word *= 2 - (low * in_one_word);
  uint256 inverse{in_one_word};
  for (int bits = 64; bits < 256; bits *= 2)
    inverse = inverse * (uint256{2} - (ratio.odd * inverse));
  return {inverse, -ratio.twos};
}

}  // namespace permdex::detail
