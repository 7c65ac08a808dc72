#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <vector>

#include "arithmetic/fraction.hpp"

namespace permdex::detail::kernels {

/// An order of up to 16 items whose row is a product of fixed moves, one for each band of a few
/// digits. Each move is a stored byte shuffle; f times g has f[g[c]] at place c.
struct move_plan {
  static constexpr std::size_t most_items = 16;
  static constexpr std::size_t most_band_digits = 3;

  struct alignas(16) move : std::array<std::uint8_t, most_items> {};

  enum class form : std::uint8_t {
    /// The most significant band is the leftmost factor, and settles the entries at some places.
    first_outermost,
    /// The least significant is.
    last_outermost,
    /// As the first, but each band puts in its own items, in a way that depends on whether the band
    /// before it has an odd value. The last band's items show where it put them.
    sweeps,
  };

  struct band {
    std::uint64_t product = 1;
    /// By value; for sweeps, then by value again after an odd band.
    std::vector<move> moves;
    std::vector<move> undoings;
    /// The places, or for sweeps the items, that show the band's value once outer bands are undone.
    std::array<std::uint8_t, most_band_digits> shown_by{};
    /// By what those show, four bits each.
    std::vector<std::uint16_t> values;
    /// For sweeps: the value that makes the same move after an odd band.
    std::vector<std::uint16_t> after_odd;
  };

  std::size_t n;
  reciprocal inverse;
  form shape;
  /// The row of index 0: the rightmost factor. The moves of the band beside it include it.
  move first_row{};
  std::vector<band> bands{};  // most significant first
};

}  // namespace permdex::detail::kernels
