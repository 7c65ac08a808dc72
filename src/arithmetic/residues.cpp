#include "arithmetic/residues.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <ranges>

#include "arithmetic/limbs.hpp"

namespace permdex::detail {
namespace {

/// Miller and Rabin's test, which with these bases is exact for any word.
bool is_prime_word(std::uint64_t odd) {
  constexpr std::array<std::uint64_t, 12> bases{2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37};
  if (std::ranges::any_of(bases, [&](std::uint64_t base) { return odd % base == 0; })) return false;
  const modulus mod(odd);
  const int twos = std::countr_zero(odd - 1);
  return std::ranges::all_of(bases, [&](std::uint64_t base) {
    std::uint64_t root = mod.power(mod.of(base), (odd - 1) >> static_cast<unsigned>(twos));
    if (root == mod.one()) return true;
    for (int left = twos; left > 0; --left, root = mod.times(root, root)) {
      if (root == mod.minus(0, mod.one())) return true;
    }
    return false;
  });
}

std::uint64_t prime_below(std::uint64_t odd) {
  for (odd -= 2; !is_prime_word(odd);) odd -= 2;
  return odd;
}

}  // namespace

modulus::modulus(std::uint64_t odd)
    : prime_(odd),
      inverse_(odd),
      one_((0 - odd) % odd),
      one_squared_(static_cast<std::uint64_t>(uint128{one_} * one_ % odd)) {
  // Each turn doubles the bits that are right, from three.
  for (int turn = 0; turn < 5; ++turn) inverse_ *= 2 - (odd * inverse_);
}

std::uint64_t modulus::of(const integer& value) const {
  std::uint64_t residue = 0;
  for (const std::uint64_t limb : std::views::reverse(limb_access::read(value)))
    residue = plus(times(residue, one_squared_), of(limb));
  return limb_access::is_negative(value) ? minus(0, residue) : residue;
}

std::uint64_t modulus::power(std::uint64_t base, std::uint64_t exponent) const {
  std::uint64_t result = one_;
  for (; exponent > 0; exponent /= 2, base = times(base, base)) {
    if (exponent % 2 == 1) result = times(result, base);
  }
  return result;
}

bool modulus::invert(std::span<std::uint64_t> residues) const {
  std::vector<std::uint64_t> earlier(residues.size());
  std::uint64_t all = one_;
  for (std::size_t at = 0; at < residues.size(); ++at) all = times(earlier[at] = all, residues[at]);
  if (all == 0) return false;
  all = power(all, prime_ - 2);
  for (std::size_t at = residues.size(); at-- > 0;)
    all = times(all, std::exchange(residues[at], times(all, earlier[at])));
  return true;
}

residue_system::residue_system(std::size_t bits) {
  // How far the first are below 2^62. Finding them would be half the time of a small count.
  constexpr std::array<std::uint64_t, 10> known{57, 87, 117, 143, 153, 167, 171, 195, 203, 273};
  constexpr std::uint64_t limit = std::uint64_t{1} << 62U;
  integer product = 1;
  for (std::uint64_t odd = 0; size() < primes_for(bits);) {
    odd = size() < known.size() ? limit - known[size()] : prime_below(odd);
    const modulus& mod = moduli_.emplace_back(odd);
    inverses_.push_back(mod.power(mod.of(product), odd - 2));
    products_.push_back(product);
    product *= odd;
  }
}

integer residue_system::join(std::span<const std::uint64_t> residues) const {
  integer value;
  for (std::size_t at = 0; at < residues.size(); ++at) {
    const modulus& mod = moduli_[at];
    value += products_[at] *
             mod.value_of(mod.times(mod.minus(residues[at], mod.of(value)), inverses_[at]));
  }
  return value;
}

factorial_residues::factorial_residues(const modulus& mod, std::size_t n) : values{mod.one()} {
  for (std::uint64_t each = 1; each <= n; ++each)
    values.push_back(mod.times(values.back(), mod.of(each)));
  inverses = values;
  // The primes are larger than any n, so none is zero.
  static_cast<void>(mod.invert(inverses));
}

}  // namespace permdex::detail
