#pragma once

#include <array>
#include <cstddef>
#include <cstdint>

#include "base/prefix_sums.hpp"

namespace permdex::detail {

inline constexpr std::uint64_t each_byte = 0x0101010101010101;

inline constexpr auto select_in_byte = [] {
  std::array<std::array<std::uint8_t, 8>, 256> table{};
  for (unsigned byte = 0; byte < 256; ++byte) {
    unsigned found = 0;
    for (std::uint8_t offset = 0; offset < 8; ++offset) {
      if (((byte >> offset) & 1U) != 0) table[byte][found++] = offset;
    }
  }
  return table;
}();

/// Byte i counts the set bits in bytes 0 to i. Baseline x86-64 has no popcount instruction.
inline std::uint64_t running_counts(std::uint64_t word) {
  word -= (word >> 1U) & (0x55 * each_byte);
  word = (word & (0x33 * each_byte)) + ((word >> 2U) & (0x33 * each_byte));
  return ((word + (word >> 4U)) & (0x0F * each_byte)) * each_byte;
}

/// The set bit that has this many below it.
inline std::uint32_t select_bit(std::uint64_t word, std::uint32_t rank) {
  const std::uint64_t counts = running_counts(word);
  const std::uint64_t passed = ((((rank | 0x80U) * each_byte) - counts) >> 7U) & each_byte;
  const auto shift = static_cast<std::uint32_t>((passed * each_byte) >> 56U) * 8;
  const std::uint64_t before = ((counts << 8U) >> shift) & 0xFFU;
  return shift + select_in_byte[(word >> shift) & 0xFFU][rank - before];
}

/// The positions not yet picked, as an order-statistic tree with 64 of them in each leaf.
class unused_set {
 public:
  explicit unused_set(std::size_t size)
      : words_((size / 64) + 1, ~std::uint64_t{0}),
        counts_(words_.size(), [](std::size_t) { return 64U; }) {}

  [[nodiscard]] bool contains(std::uint32_t value) const {
    return (words_[value / 64] & bit(value)) != 0;
  }

  [[nodiscard]] std::uint32_t count_below(std::uint32_t value) const {
    const std::uint64_t below = words_[value / 64] & (bit(value) - 1);
    return counts_.before(value / 64) + static_cast<std::uint32_t>(running_counts(below) >> 56U);
  }

  void remove(std::uint32_t value) {
    words_[value / 64] &= ~bit(value);
    counts_.decrement(value / 64);
  }

  /// Removes and returns the member that has `smaller` members below it.
  std::uint32_t take(std::uint32_t smaller) {
    const auto [word, within] = counts_.take(smaller);
    const std::uint32_t offset = select_bit(words_[word], within);
    words_[word] &= ~bit(offset);
    return static_cast<std::uint32_t>(word * 64) + offset;
  }

 private:
  static std::uint64_t bit(std::uint32_t value) { return std::uint64_t{1} << (value % 64); }

  small_buffer<std::uint64_t, 32> words_;
  prefix_sums counts_;
};

}  // namespace permdex::detail
