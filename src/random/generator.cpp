#include <permdex/generator.hpp>

#include <sys/random.h>
#include <unistd.h>

#include <cerrno>
#include <system_error>

#include "base/mix.hpp"

namespace permdex {

generator::generator() {
  if (getentropy(state_.data(), sizeof state_) != 0) {
    throw std::system_error(errno, std::generic_category(), "cannot get random bits");
  }
}

generator::generator(std::uint64_t seed) noexcept {
  for (std::uint64_t& word : state_) word = detail::mix(seed += detail::golden_gamma);
}

}  // namespace permdex
