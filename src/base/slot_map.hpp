#pragma once

#include <algorithm>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <numeric>

#include <permdex/detail/small_buffer.hpp>

namespace permdex::detail {

/// The array 0, 1, ..., size - 1, in memory proportional to the number of slots that are touched.
class slot_map {
 public:
  slot_map(std::size_t size, std::size_t most_touched)
      : buckets_(std::bit_ceil((2 * most_touched) + 2)),
        dense_(size <= std::max<std::size_t>(2 * buckets_, 128)),
        cells_(dense_ ? size : 2 * buckets_) {
    if (dense_) {
      std::iota(cells_.begin(), cells_.end(), 0U);
    } else {
      std::ranges::fill(cells_, vacant);
    }
  }

  /// The reference stays good while the map lives.
  std::uint32_t& operator[](std::uint32_t slot) {
    if (dense_) return cells_[slot];
    std::size_t bucket = (slot * std::uint64_t{0x9E3779B97F4A7C15}) >> 32U;
    for (;; ++bucket) {
      std::uint32_t* entry = &cells_[2 * (bucket & (buckets_ - 1))];
      if (entry[0] == vacant) entry[0] = entry[1] = slot;
      if (entry[0] == slot) return entry[1];
    }
  }

 private:
  static constexpr std::uint32_t vacant = UINT32_MAX;

  std::size_t buckets_;
  bool dense_;
  small_buffer<std::uint32_t, 512> cells_;
};

}  // namespace permdex::detail
