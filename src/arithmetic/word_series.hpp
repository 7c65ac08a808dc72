#pragma once

#include <cstddef>
#include <cstdint>

#include <permdex/detail/small_buffer.hpp>
#include <permdex/integer.hpp>

// Exponential generating functions, cut off after some terms: term i counts words of length i.
// A symbol that may be used up to c times has the series E(c), whose first c + 1 terms are 1, and
// the words over several symbols have the product of their series.
namespace permdex::detail {

using word_series = small_buffer<integer, 33>;

/// The first `size` terms of E(c) to a power, which may be negative.
word_series power_of_symbol(std::size_t c, std::int64_t exponent, std::size_t size);

/// The product, with as many terms as the two have.
word_series multiply(const word_series& left, const word_series& right);

/// The first `size` terms of series / E(c).
word_series divide_by_symbol(const word_series& series, std::size_t c, std::size_t size);

}  // namespace permdex::detail
