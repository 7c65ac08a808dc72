#include <permdex/generator.hpp>

#include "base/mix.hpp"
#include "system/library.hpp"

namespace permdex {

generator::generator() {
  system::get_random_bits(state_);
}

generator::generator(std::uint64_t seed) noexcept {
  for (std::uint64_t& word : state_) word = detail::mix(seed += detail::golden_gamma);
}

}  // namespace permdex
