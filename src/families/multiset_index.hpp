#pragma once

#include <cstddef>

#include <permdex/detail/rows_ref.hpp>
#include <permdex/integer.hpp>

// Index arithmetic for the orderings of a whole multiset. It is arithmetic coding: a symbol with
// `same` copies left, `smaller` smaller ones and `left` in all narrows the range of indexes to the
// share same / left of it, starting at smaller / left.
namespace permdex::detail {

/// Where each place may take only some of the symbols: place p is in block of_place[p], which has
/// the symbols from first_symbols[block] up to the next block's first. Both are empty if there is
/// one.
struct symbol_blocks {
  const_row_span of_place;
  const_row_span first_symbols;
};

/// `orderings` is the count of the space, and `width` the sum of `counts`.
void unrank_multiset(const_row_span counts, std::size_t width, integer orderings, integer index,
                     rows_out row, symbol_blocks blocks = {});

integer rank_multiset(const_row_span counts, const integer& orderings, const_row_span row,
                      symbol_blocks blocks = {});

}  // namespace permdex::detail
