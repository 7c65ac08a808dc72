#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <span>
#include <utility>

#include <permdex/integer.hpp>

namespace permdex::detail {

/// The library's own way into an integer: its magnitude as 64-bit limbs, low limb first.
struct limb_access {
  static std::span<const std::uint64_t> read(const integer& value) {
    if (!value.heap_.empty()) return value.heap_;
    return {value.local_.data(), value.local_size_};
  }

  static bool is_negative(const integer& value) { return value.negative_; }

  /// For a value that fits 128 bits.
  static uint128 low_two(const integer& value) {
    return (uint128{value.local_[1]} << 64U) | value.local_[0];
  }

  /// Makes an integer from what `write` puts into `size` zeroed limbs.
  template <class Write>
  static integer build(std::size_t size, bool negative, Write&& write) {
    integer value;
    if (size <= 2 * value.local_.size()) {
      // A result often turns out shorter than its bound, so do not allocate for the bound.
      std::array<std::uint64_t, 8> limbs{};
      write(limbs.data());
      while (size > 0 && limbs[size - 1] == 0) --size;
      keep(value, {limbs.data(), size});
    } else {
      value.heap_.resize(size);
      write(value.heap_.data());
      trim(value);
    }
    value.negative_ = negative && !read(value).empty();
    return value;
  }

  static integer from_limbs(std::span<const std::uint64_t> limbs) {
    return build(limbs.size(), false, [&](std::uint64_t* out) { std::ranges::copy(limbs, out); });
  }

  /// The quotient and the remainder from one division.
  static std::pair<integer, integer> divide(const integer& dividend, const integer& divisor) {
    return dividend.divided_by(divisor);
  }

  /// Drops leading zero limbs from a value held on the heap.
  static void trim(integer& value) {
    while (!value.heap_.empty() && value.heap_.back() == 0) value.heap_.pop_back();
    if (value.heap_.size() > value.local_.size()) return;
    keep(value, value.heap_);
    value.heap_.clear();
  }

 private:
  static void keep(integer& value, std::span<const std::uint64_t> limbs) {
    if (limbs.size() > value.local_.size()) {
      value.heap_.assign(limbs.begin(), limbs.end());
      return;
    }
    for (std::size_t i = 0; i < value.local_.size(); ++i) {
      value.local_[i] = i < limbs.size() ? limbs[i] : 0;
    }
    value.local_size_ = static_cast<std::uint8_t>(limbs.size());
  }
};

}  // namespace permdex::detail
