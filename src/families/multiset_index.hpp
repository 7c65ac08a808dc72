#pragma once

#include <cstddef>

#include <permdex/detail/rows_ref.hpp>
#include <permdex/integer.hpp>

// Index arithmetic for the orderings of a whole multiset. It is arithmetic coding: a symbol with
// `same` copies left, `smaller` smaller ones and `left` in all narrows the range of indexes to the
// share same / left of it, starting at smaller / left.
namespace permdex::detail {

/// `orderings` is the count of the space, and `width` the sum of `counts`.
void unrank_multiset(const_row_span counts, std::size_t width, integer orderings, integer index,
                     rows_out row);

integer rank_multiset(const_row_span counts, const integer& orderings, const_row_span row);

}  // namespace permdex::detail
