#pragma once

#include <cstddef>
#include <cstdint>

#include <permdex/detail/rows_ref.hpp>
#include <permdex/detail/word_source.hpp>
#include <permdex/integer.hpp>

// Seeds keep their meaning, so how these use the generator's words never changes.
namespace permdex::detail {

/// Uniform in [0, bound), for a positive bound.
integer draw_below(word_source words, const integer& bound);

/// A uniform digit below each radix.
void draw_digits(word_source words, const_row_span radices, rows_out digits);

/// Puts the entries in uniformly random order.
void shuffle(word_source words, rows_out row, std::size_t size);

/// A uniform row of k different positions below n, in O(k) memory.
void draw_permutation(word_source words, std::uint32_t n, std::size_t k, rows_out row);

}  // namespace permdex::detail
