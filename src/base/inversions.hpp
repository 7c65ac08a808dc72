#pragma once

#include <algorithm>
#include <bit>
#include <numeric>
#include <span>
#include <utility>

#include <permdex/detail/rows_ref.hpp>
#include <permdex/detail/small_buffer.hpp>

namespace permdex::detail {

/// has_odd_inversions() for values below 64.
template <class T>
bool has_odd_small_inversions(std::span<T> values) {
  // Each value meets the larger ones before it. Only the parity of all those bits matters.
  std::uint64_t seen = 0;
  std::uint64_t larger = 0;
  for (const T value : values) {
    larger ^= seen >> value;
    seen |= std::uint64_t{1} << value;
  }
  return __builtin_parityll(larger) != 0;
}

/// Whether different values have an odd number of inversions.
inline bool has_odd_inversions(const_row_span values) {
  if (values.empty() || std::ranges::max(values) < 64) return has_odd_small_inversions(values);
  // A permutation has the parity of its inverse, and of the swaps that sort it.
  row_buffer order(values);
  if (std::ranges::max(values) >= values.size()) {
    std::iota(order.begin(), order.end(), 0U);
    std::ranges::sort(order, {}, [&](std::uint32_t at) { return values[at]; });
  }
  bool odd = false;
  for (std::uint32_t at = 0; at < order.size(); ++at) {
    for (; order[at] != at; odd = !odd) std::swap(order[at], order[order[at]]);
  }
  return odd;
}

}  // namespace permdex::detail
