#include "arithmetic/products.hpp"

#include <algorithm>
#include <bit>

#include <permdex/limits.hpp>

#include "arithmetic/gmp.hpp"
#include "arithmetic/range_checks.hpp"

namespace permdex {
namespace detail {
namespace {

/// Multiplies by halves, so that GMP gets operands of like size.
template <class Factor>
integer balanced_product(std::uint64_t first, std::uint64_t last, const Factor& factor) {
  if (last - first <= 4) {
    integer product = 1;
    for (std::uint64_t i = first; i < last; ++i) product *= factor(i);
    return product;
  }
  const std::uint64_t middle = first + ((last - first) / 2);
  return balanced_product(first, middle, factor) * balanced_product(middle, last, factor);
}

/// A result of at most this many bits, from a function of GMP that takes only words.
template <class Compute>
integer from_words(std::uint64_t most_bits, Compute compute) {
  const std::size_t limbs = (most_bits / 64) + least_allocating_limbs;
  const auto call = [=] { return from_mpz(gmp_scratch::factorial * limbs, compute); };
  return outlasts_watcher(limbs) ? run_beside_watcher(call) : call();
}

}  // namespace

integer falling_factorial(std::uint64_t n, std::uint64_t k) {
  if (const auto word = falling_factorial_word(n, k)) return *word;
  if (k + 1 >= n)
    return from_words(n * std::bit_width(n), [=](mpz_ptr out) {
      // GMP takes a long, which can have only 32 bits.
      static_assert(limits::width <= UINT32_MAX);
      mpz_fac_ui(out, static_cast<std::uint32_t>(n));
    });
  return balanced_product(0, k, [&](std::uint64_t i) { return n - i; });
}

std::optional<std::uint64_t> falling_factorial_word(std::uint64_t n, std::uint64_t k) {
  std::uint64_t product = 1;
  for (std::uint64_t i = 0; i < k; ++i) {
    if (__builtin_mul_overflow(product, n - i, &product)) return std::nullopt;
  }
  return product;
}

integer power(const integer& base, std::uint64_t exponent) {
  if (exponent == 0) return 1;
  const integer root = power(base, exponent / 2);
  return exponent % 2 == 1 ? root * root * base : root * root;
}

integer product_of(std::span<const std::uint32_t> factors) {
  return balanced_product(0, factors.size(), [&](std::uint64_t i) { return factors[i]; });
}

std::optional<std::uint64_t> product_word(std::span<const std::uint32_t> factors) {
  std::uint64_t product = 1;
  for (const std::uint32_t factor : factors) {
    if (__builtin_mul_overflow(product, factor, &product)) return std::nullopt;
  }
  return product;
}

std::optional<std::uint64_t> binomial_word(std::uint64_t n, std::uint64_t k) {
  return multinomial_word(
      std::array{static_cast<std::uint32_t>(n - k), static_cast<std::uint32_t>(k)});
}

integer binomial(std::uint64_t n, std::uint64_t k) {
  if (const auto word = binomial_word(n, k)) return *word;
  return from_words(std::min(k, n - k) * std::bit_width(n),
                    [=](mpz_ptr out) { mpz_bin_uiui(out, n, k); });
}

integer multinomial(std::span<const std::uint32_t> counts) {
  std::uint64_t total = 0;
  for (const std::uint32_t count : counts) total += count;
  return multinomial(std::array{static_cast<std::uint32_t>(total)}, counts);
}

integer multinomial(std::span<const std::uint32_t> block_sizes,
                    std::span<const std::uint32_t> counts) {
  return factorial_product(block_sizes) / factorial_product(counts);
}

integer factorial_product(std::span<const std::uint32_t> sizes) {
  return balanced_product(0, sizes.size(), [&](std::uint64_t i) { return factorial(sizes[i]); });
}

std::optional<std::uint64_t> multinomial_word(std::span<const std::uint32_t> counts) {
  uint128 product = 1;
  std::uint64_t total = 0;
  for (const std::uint32_t count : counts) {
    const std::uint64_t fewer = std::min<std::uint64_t>(count, total);
    total += count;
    for (std::uint64_t i = 1; i <= fewer; ++i) {
      product = product * (total - fewer + i) / i;
      if (product > UINT64_MAX) return std::nullopt;
    }
  }
  return static_cast<std::uint64_t>(product);
}

}  // namespace detail

integer factorial(const integer& n) {
  if (n < 0) return 1;
  const std::uint64_t size = detail::checked_size("the argument of factorial", n, limits::width);
  return detail::falling_factorial(size, size);
}

}  // namespace permdex
