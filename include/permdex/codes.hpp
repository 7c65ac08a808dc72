#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include <permdex/detail/api.hpp>
#include <permdex/integer.hpp>

// Each function checks its input, and takes O(n log n) steps apart from big-integer arithmetic.
namespace permdex {

/// The index in mixed radix n, n-1, ..., n-k+1, most significant first.
[[nodiscard]] PERMDEX_API std::vector<std::uint32_t> index_to_digits(const integer& index,
                                                                     const integer& n,
                                                                     const integer& k);
/// With k = n: the factorial number system.
[[nodiscard]] PERMDEX_API std::vector<std::uint32_t> index_to_digits(const integer& index,
                                                                     const integer& n);

[[nodiscard]] PERMDEX_API integer digits_to_index(std::span<const std::uint32_t> digits,
                                                  const integer& n);
/// With n the number of digits.
[[nodiscard]] PERMDEX_API integer digits_to_index(std::span<const std::uint32_t> digits);

/// Entry i counts the later entries smaller than permutation[i].
[[nodiscard]] PERMDEX_API std::vector<std::uint32_t> lehmer_code(
    std::span<const std::uint32_t> permutation);
[[nodiscard]] PERMDEX_API std::vector<std::uint32_t> from_lehmer_code(
    std::span<const std::uint32_t> code);

/// Entry i counts the earlier entries greater than permutation[i].
[[nodiscard]] PERMDEX_API std::vector<std::uint32_t> greater_code(
    std::span<const std::uint32_t> permutation);
[[nodiscard]] PERMDEX_API std::vector<std::uint32_t> from_greater_code(
    std::span<const std::uint32_t> code);

[[nodiscard]] PERMDEX_API std::vector<std::uint32_t> lehmer_to_greater(
    std::span<const std::uint32_t> code);
[[nodiscard]] PERMDEX_API std::vector<std::uint32_t> greater_to_lehmer(
    std::span<const std::uint32_t> code);

/// The permutation with both codes: entry i is i + lehmer[i] - greater[i].
[[nodiscard]] PERMDEX_API std::vector<std::uint32_t> from_codes(
    std::span<const std::uint32_t> lehmer, std::span<const std::uint32_t> greater);

/// The permutation that undoes this one.
[[nodiscard]] PERMDEX_API std::vector<std::uint32_t> inverse(
    std::span<const std::uint32_t> permutation);

}  // namespace permdex
