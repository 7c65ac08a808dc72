#pragma once

#include <cstdint>

#include <permdex/detail/picks.hpp>
#include <permdex/integer.hpp>

namespace permdex::detail {

// take_digit gives exact digits from any fraction in [index / count, (index + 1) / count).

/// Such a fraction, by one division.
inline std::uint64_t divide_to_fraction(std::uint64_t index, std::uint64_t count) {
  return static_cast<std::uint64_t>((uint128{index} << 64U) / count) + 1;
}

/// Such a fraction, by two multiplications.
class reciprocal {
 public:
  /// The estimate is up to 2 units low, so an index's interval must be wider than 2 units.
  static constexpr bool serves(std::uint64_t count) { return count > 0 && count < (1ULL << 63U); }

  explicit reciprocal(std::uint64_t count) : scaled_(~uint128{0} / count) {}

  [[nodiscard, gnu::always_inline]] std::uint64_t fraction(std::uint64_t index) const {
    return static_cast<std::uint64_t>((scaled_ * index) >> 64U) + 2;
  }

 private:
  uint128 scaled_;
};

}  // namespace permdex::detail
