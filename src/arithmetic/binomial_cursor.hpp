#pragma once

#include <cstdint>
#include <utility>

#include <permdex/integer.hpp>

namespace permdex::detail {

/// C(top, bottom), kept exact as both move down. A short move costs a multiplication and a
/// division, and a long one a fresh binomial, so the cost follows k however large n is.
class binomial_cursor {
 public:
  binomial_cursor(std::uint64_t top, std::uint64_t bottom, integer value)
      : top_(top), bottom_(bottom), value_(std::move(value)) {}

  [[nodiscard]] std::uint64_t top() const { return top_; }
  [[nodiscard]] const integer& value() const { return value_; }

  void lower_top_to(std::uint64_t top);
  /// Goes down to the highest top whose value is at most `bound`.
  void lower_top_within(const integer& bound);
  /// Takes one from each; the bottom must be 2 or more.
  void lower_both();

 private:
  std::uint64_t top_;
  std::uint64_t bottom_;
  integer value_;
};

}  // namespace permdex::detail
