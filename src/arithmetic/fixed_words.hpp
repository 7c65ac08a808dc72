#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <type_traits>

#include "arithmetic/limbs.hpp"

// Indexes of one, two or four words, in registers. Code that takes a `Word` goes on in a narrower
// one as soon as what is left of the index fits that.
namespace permdex::detail {

/// Its arithmetic wraps, like that of the built-in types.
class uint256 {
 public:
  constexpr uint256() = default;
  constexpr uint256(uint128 low, uint128 high = 0) : low_(low), high_(high) {}

  explicit constexpr operator uint128() const { return low_; }
  explicit constexpr operator std::uint64_t() const { return static_cast<std::uint64_t>(low_); }
  [[nodiscard]] constexpr uint128 high() const { return high_; }

  friend constexpr uint256 operator+(const uint256& left, const uint256& right) {
    const uint128 low = left.low_ + right.low_;
    return {low, left.high_ + right.high_ + (low < left.low_ ? 1 : 0)};
  }
  friend constexpr uint256 operator-(const uint256& left, const uint256& right) {
    return {left.low_ - right.low_, left.high_ - right.high_ - (left.low_ < right.low_ ? 1 : 0)};
  }
  friend constexpr uint256 operator*(const uint256& left, std::uint64_t times) {
    const uint128 lowest = uint128{static_cast<std::uint64_t>(left.low_)} * times;
    const uint128 next = ((left.low_ >> 64U) * times) + (lowest >> 64U);
    return {(next << 64U) | static_cast<std::uint64_t>(lowest),
            (left.high_ * times) + (next >> 64U)};
  }
  constexpr uint256& operator+=(const uint256& other) { return *this = *this + other; }
  constexpr uint256& operator-=(const uint256& other) { return *this = *this - other; }

  friend constexpr bool operator<(const uint256& left, const uint256& right) {
    // The low halves all but never decide, so that branch is guessed right.
    if (left.high_ == right.high_) [[unlikely]]
      return left.low_ < right.low_;
    return left.high_ < right.high_;
  }

 private:
  uint128 low_ = 0;
  uint128 high_ = 0;
};

inline constexpr std::size_t most_fixed_bits = 256;

template <class Word>
inline constexpr std::size_t bits_of = 8 * sizeof(Word);
template <class Word>
using narrower = std::conditional_t<std::is_same_v<Word, uint256>, uint128, std::uint64_t>;

/// Of a value that fits.
inline uint256 to_fixed(const integer& value) {
  std::array<std::uint64_t, 4> limbs{};
  std::ranges::copy(limb_access::read(value), limbs.begin());
  return {(uint128{limbs[1]} << 64U) | limbs[0], (uint128{limbs[3]} << 64U) | limbs[2]};
}

inline integer to_integer(const uint256& value) {
  const auto low = static_cast<uint128>(value);
  if (value.high() == 0) return low;
  return limb_access::from_limbs(std::array{
      static_cast<std::uint64_t>(low), static_cast<std::uint64_t>(low >> 64U),
      static_cast<std::uint64_t>(value.high()), static_cast<std::uint64_t>(value.high() >> 64U)});
}

inline bool fits_narrower(uint128 value) {
  return (value >> 64U) == 0;
}
inline bool fits_narrower(const uint256& value) {
  return value.high() == 0;
}

/// Without its last few bits, and then rounded. Only a signed word converts in one instruction.
inline double roughly(std::uint64_t value) {
  return static_cast<double>(value);
}
inline double roughly(uint128 value) {
  return (0x1p65 * static_cast<double>(static_cast<std::int64_t>(value >> 65U))) +
         (4 * static_cast<double>(static_cast<std::int64_t>(value >> 2U) & INT64_MAX));
}
inline double roughly(const uint256& value) {
  const uint128 middle = (value.high() << 64U) | (static_cast<uint128>(value) >> 64U);
  return (0x1p128 * roughly(value.high())) +
         (0x1p67 * static_cast<double>(static_cast<std::int64_t>(middle >> 3U) & INT64_MAX));
}

/// What roughly() of a number must be multiplied by to give `times` its share of this total. The
/// result is never too high.
template <class Word>
double scale_for(const Word& total, double times = 1) {
  constexpr double lost_bits = bits_of<Word> > 128 ? 0x1p67 : 4 * (bits_of<Word> > 64);
  return times * (1 - 0x1p-45) / (roughly(total) + lost_bits);
}

/// The quotient, which must be below 2^32. It leaves the remainder in `rest`. `scale` is
/// scale_for(unit).
template <class Word>
[[gnu::always_inline]] inline std::uint32_t take_units(Word& rest, const Word& unit, double scale) {
  if constexpr (std::is_same_v<Word, std::uint64_t>) {
    const std::uint64_t units = rest / unit;
    rest %= unit;
    return static_cast<std::uint32_t>(units);
  } else {
    auto units = static_cast<std::uint32_t>(roughly(rest) * scale);
    for (rest -= unit * std::uint64_t{units}; !(rest < unit); rest -= unit) ++units;
    return units;
  }
}

template <class Word>
struct divided {
  Word quotient;
  std::uint32_t remainder;
};

template <class Word>
[[gnu::always_inline]] inline divided<Word> divide(const Word& value, std::uint32_t by) {
  if constexpr (std::is_same_v<Word, uint256>) {
    const auto low = static_cast<uint128>(value);
    const auto top = divide(value.high(), by);
    const auto middle = divide((uint128{top.remainder} << 64U) | (low >> 64U), by);
    const auto bottom =
        divide((uint128{middle.remainder} << 64U) | static_cast<std::uint64_t>(low), by);
    return {{(middle.quotient << 64U) | bottom.quotient, top.quotient}, bottom.remainder};
  } else {
    const Word quotient = value / by;
    return {quotient, static_cast<std::uint32_t>(value - (quotient * by))};
  }
}

/// The places of a row at which its counts first fit two words, and one.
class word_phases {
 public:
  /// Takes each place in turn, with the most rows that share the entries before it.
  void note(std::size_t place, std::size_t bits) {
    if (bits > bits_of<uint128>) two_words_ = place + 1;
    if (bits > bits_of<std::uint64_t>) one_word_ = place + 1;
    end_ = place + 1;
  }

  template <class Word>
  [[nodiscard]] std::size_t end_of() const {
    if constexpr (std::is_same_v<Word, uint256>) return two_words_;
    return std::is_same_v<Word, uint128> ? one_word_ : end_;
  }

  /// Calls `step(place, rest)` for each place, which takes its part from the index.
  template <class Word, class Step>
  [[gnu::always_inline]] void split(Word rest, Step step, std::size_t place = 0) const {
    for (const std::size_t end = end_of<Word>(); place < end; ++place) step(place, rest);
    if constexpr (bits_of<Word> > 64) split(static_cast<narrower<Word>>(rest), step, place);
  }

  /// Calls `step(place, sum)` for each place, which adds its part to the index.
  template <class Word = uint256, class Step>
  [[nodiscard, gnu::always_inline]] Word join(Step step, std::size_t place = 0) const {
    Word sum{};
    for (const std::size_t end = end_of<Word>(); place < end; ++place) step(place, sum);
    if constexpr (bits_of<Word> > 64) sum += join<narrower<Word>>(step, place);
    return sum;
  }

  /// Calls `use(place, word)` for each place, for the type of its word.
  template <class Use>
  void for_each(Use use) const {
    split(uint256{}, use);
  }

 private:
  std::size_t two_words_ = 0;
  std::size_t one_word_ = 0;
  std::size_t end_ = 0;
};

}  // namespace permdex::detail
