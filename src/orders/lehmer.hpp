#pragma once

#include <cstdint>

#include <permdex/detail/rows_ref.hpp>

// The rule of lexicographic order: a digit picks from the unused items, which keep their order.
// Input is not checked. Time is O(k log k) and memory O(k), whatever n is.
namespace permdex::detail {

void lehmer_decode(std::uint32_t n, const_row_span digits, row_span row);
void lehmer_encode(std::uint32_t n, const_row_span row, row_span digits);

/// Reverses a permutation and turns each x into size - 1 - x. This swaps lexicographic order with
/// reverse colex, and the Lehmer code with the earlier-and-greater code read backward.
template <position T>
void mirror(std::span<T> permutation) {
  std::ranges::reverse(permutation);
  for (T& entry : permutation) entry = static_cast<T>(permutation.size() - 1 - entry);
}

}  // namespace permdex::detail
