#include "kernels/pick_table.hpp"

namespace permdex::detail::kernels {

alignas(64) constexpr std::array<pick_shuffle, 1'508> pick_shuffles = [] {
  std::array<pick_shuffle, 1'508> table{};
  for (const pick_band& band : pick_bands) {
    std::uint32_t product = 1;
    for (std::uint32_t radix = band.top; radix > band.below; --radix) product *= radix;
    for (std::uint32_t value = 0; value < product; ++value) {
      // Through a pointer, to stay within the steps that compilers allow a constant expression.
      std::int8_t* lanes = table[band.first_shuffle + value].data();
      for (std::int8_t lane = 0; lane < 16; ++lane) lanes[lane] = lane;
      for (std::uint32_t radix = band.top, weight = product; radix > band.below; --radix) {
        weight /= radix;
        std::int8_t* pool = lanes + 16 - radix;
        std::uint32_t slot = value / weight % radix;
        const std::int8_t picked = pool[slot];
        for (; slot > 0; --slot) pool[slot] = pool[slot - 1];
        pool[0] = picked;
      }
    }
  }
  return table;
}();

}  // namespace permdex::detail::kernels
