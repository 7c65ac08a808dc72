#pragma once

#include <cstdint>
#include <optional>
#include <span>

#include <permdex/integer.hpp>

namespace permdex::detail {

/// n (n-1) ... (n-k+1), for k <= n.
integer falling_factorial(std::uint64_t n, std::uint64_t k);

/// The same if it fits 64 bits, found at once whatever the size.
std::optional<std::uint64_t> falling_factorial_word(std::uint64_t n, std::uint64_t k);

integer power(const integer& base, std::uint64_t exponent);
integer factorial_product(std::span<const std::uint32_t> sizes);
integer product_of(std::span<const std::uint32_t> factors);
std::optional<std::uint64_t> product_word(std::span<const std::uint32_t> factors);

/// n choose k, for k <= n <= limits::items.
integer binomial(std::uint64_t n, std::uint64_t k);
std::optional<std::uint64_t> binomial_word(std::uint64_t n, std::uint64_t k);

/// The number of different orderings of a multiset with these counts.
integer multinomial(std::span<const std::uint32_t> counts);

/// The same where the items fall into blocks of these sizes, and none leaves its block.
integer multinomial(std::span<const std::uint32_t> block_sizes,
                    std::span<const std::uint32_t> counts);

/// Of one block, if it fits 64 bits, found at once whatever the size.
std::optional<std::uint64_t> multinomial_word(std::span<const std::uint32_t> counts);

}  // namespace permdex::detail
