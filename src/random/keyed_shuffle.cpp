#include "random/keyed_shuffle.hpp"

#include <algorithm>
#include <utility>

#include <permdex/generator.hpp>

#include "arithmetic/limbs.hpp"
#include "base/mix.hpp"
#include "kernels/kernels.hpp"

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

// A pass is one long chain of multiplications, so a batch goes through each round together.
void keyed_shuffle::pass_batch(std::span<std::uint64_t> values) const {
  const std::size_t low_size = half_bits_[0];
  const std::uint64_t low_mask = (std::uint64_t{1} << low_size) - 1;
  alignas(64) std::array<std::array<std::uint64_t, batch>, 2> halves;
  for (std::size_t i = 0; i < values.size(); ++i) {
    halves[0][i] = values[i] & low_mask;
    halves[1][i] = values[i] >> low_size;
  }
  for (std::size_t round = 0; round < rounds; ++round) {
    kernels::active().scramble(keys_[round], half_bits_[round % 2], halves[1 - (round % 2)].data(),
                               halves[round % 2].data(), values.size());
  }
  for (std::size_t i = 0; i < values.size(); ++i)
    values[i] = (halves[1][i] << low_size) + halves[0][i];
}

void keyed_shuffle::forward_many(std::span<std::uint64_t> indexes) const {
  const std::uint64_t count = count_.to_uint64();
  // Those that are out of range go round again.
  std::array<std::uint64_t, batch> strays;
  std::array<std::uint16_t, batch> owners;
  for (std::size_t done = 0; done < indexes.size(); done += batch) {
    const std::span some = indexes.subspan(done, std::min(batch, indexes.size() - done));
    pass_batch(some);
    std::size_t left = 0;
    for (std::size_t i = 0; i < some.size(); ++i) {
      owners[left] = static_cast<std::uint16_t>(i);
      left += some[i] >= count ? 1 : 0;
    }
    while (left > 0) {
      const std::size_t size = std::exchange(left, 0);
      for (std::size_t i = 0; i < size; ++i) strays[i] = some[owners[i]];
      pass_batch({strays.data(), size});
      for (std::size_t i = 0; i < size; ++i) {
        some[owners[left] = owners[i]] = strays[i];
        left += strays[i] >= count ? 1 : 0;
      }
    }
  }
}

integer keyed_shuffle::walk(integer value, bool forward) const {
  do {
    value = count_.fits_uint64() ? pass_word(value.to_uint64(), forward) : pass(value, forward);
  } while (value >= count_);
  return value;
}

}  // namespace permdex::detail
