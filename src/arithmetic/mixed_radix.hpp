#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>

#include <permdex/detail/rows_ref.hpp>
#include <permdex/integer.hpp>

#include "base/lazy.hpp"

namespace permdex::detail {

class product_tree;

/// Consecutive or listed radices, most significant first.
struct radices {
  static radices falling(std::uint32_t n, std::size_t k) { return {n, -1, k}; }
  static radices rising(std::uint32_t n) { return {1, 1, n}; }
  /// Any radices of 1 or more, which must outlive this.
  static radices of(const_row_span list) { return {0, 0, list.size(), list.data()}; }

  std::uint32_t operator[](std::size_t place) const {
    if (listed != nullptr) return listed[place];
    return static_cast<std::uint32_t>(first + (step * static_cast<std::int64_t>(place)));
  }

  std::int64_t first;
  std::int64_t step;
  std::size_t size;
  const std::uint32_t* listed = nullptr;
};

/// An index to and from its digits. Callers check that both are in range.
class mixed_radix {
 public:
  explicit mixed_radix(radices places);
  mixed_radix(const mixed_radix&) = delete;
  mixed_radix& operator=(const mixed_radix&) = delete;
  ~mixed_radix();

  [[nodiscard]] const radices& places() const { return places_; }
  void to_digits(const integer& index, row_span digits) const;
  [[nodiscard]] integer to_index(const_row_span digits) const;

 private:
  [[nodiscard]] const product_tree& tree() const;

  [[nodiscard]] radices last_places(std::size_t size) const;
  [[nodiscard]] bool is_short(std::size_t used_places) const {
    return has_short_indexes_ && used_places < places_.size / 8;
  }

  radices places_;
  bool has_short_indexes_;
  lazy<std::unique_ptr<const product_tree>> tree_;
};

/// Adds one to the digits, which must not be the last, and returns the first place that changed.
inline std::size_t increment(const radices& places, row_span digits) {
  std::size_t place = digits.size() - 1;
  for (; digits[place] + 1 == places[place]; --place) digits[place] = 0;
  ++digits[place];
  return place;
}

/// Takes one from the digits, which must not be zero, and returns the first place that changed.
inline std::size_t decrement(const radices& places, row_span digits) {
  std::size_t place = digits.size() - 1;
  for (; digits[place] == 0; --place) digits[place] = places[place] - 1;
  --digits[place];
  return place;
}

}  // namespace permdex::detail
