#include "random/keyed_shuffle.hpp"

#include <algorithm>
#include <utility>

#include <permdex/generator.hpp>

#include "arithmetic/limbs.hpp"
#include "random/mix.hpp"

namespace permdex::detail {
namespace {

/// With smaller halves, eight rounds would leave the first rows measurably uneven.
constexpr std::size_t least_bits = 8;

integer low_bits(const integer& value, std::size_t bits) {
  return value - ((value >> bits) << bits);
}

/// The round function: hashes one half, and stretches the hash to the size of the other.
integer scramble(std::uint64_t key, const integer& half, std::size_t bits) {
  const auto limbs = limb_access::read(half);
  std::uint64_t hash = mix(key ^ (limbs.empty() ? 0 : limbs[0]));
  for (std::size_t i = 1; i < limbs.size(); ++i) hash = mix(hash ^ limbs[i]);
  const std::size_t size = (bits + 63) / 64;
  return limb_access::build(size, false, [&](std::uint64_t* out) {
    for (std::size_t i = 0; i < size; ++i) out[i] = i == 0 ? hash : mix(hash + (i * golden_gamma));
    out[size - 1] >>= (64 * size) - bits;
  });
}

}  // namespace

keyed_shuffle::keyed_shuffle(integer count, std::uint64_t seed) : count_(std::move(count)) {
  const std::size_t bits = std::max((count_ - 1).bit_width(), least_bits);
  half_bits_ = {bits / 2, bits - (bits / 2)};
  std::ranges::generate(keys_, generator(seed));
}

// Rounds add where most Feistel networks use xor, which could make only even permutations.
integer keyed_shuffle::pass(const integer& value, bool forward) const {
  std::array halves{low_bits(value, half_bits_[0]), value >> half_bits_[0]};
  for (std::size_t step = 0; step < rounds; ++step) {
    const std::size_t round = forward ? step : rounds - 1 - step;
    const std::size_t bits = half_bits_[round % 2];
    const integer offset = scramble(keys_[round], halves[1 - (round % 2)], bits);
    integer& half = halves[round % 2];
    half = low_bits(half + (forward ? offset : (integer{1} << bits) - offset), bits);
  }
  return (halves[1] << half_bits_[0]) + halves[0];
}

std::uint64_t keyed_shuffle::pass_word(std::uint64_t value, bool forward) const {
  const auto mask = [](std::size_t bits) { return (std::uint64_t{1} << bits) - 1; };
  std::array halves{value & mask(half_bits_[0]), value >> half_bits_[0]};
  for (std::size_t step = 0; step < rounds; ++step) {
    const std::size_t round = forward ? step : rounds - 1 - step;
    const std::size_t bits = half_bits_[round % 2];
    const std::uint64_t offset = mix(keys_[round] ^ halves[1 - (round % 2)]) >> (64 - bits);
    halves[round % 2] = (halves[round % 2] + (forward ? offset : 0 - offset)) & mask(bits);
  }
  return (halves[1] << half_bits_[0]) + halves[0];
}

integer keyed_shuffle::walk(integer value, bool forward) const {
  do {
    value = count_.fits_uint64() ? pass_word(value.to_uint64(), forward) : pass(value, forward);
  } while (value >= count_);
  return value;
}

}  // namespace permdex::detail
