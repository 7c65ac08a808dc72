#include "orders/lexicographic.hpp"

#include <algorithm>
#include <functional>
#include <vector>

#include <permdex/detail/item_classes.hpp>

#include "arithmetic/limbs.hpp"
#include "arithmetic/products.hpp"
#include "kernels/batches.hpp"
#include "kernels/kernels.hpp"
#include "orders/lehmer.hpp"
#include "orders/orders.hpp"

namespace permdex::detail {

lexicographic::lexicographic(std::uint32_t n, std::size_t k, std::size_t counted)
    : windowed_order(n, k, side::back, counted),
      plan_(kernels::word_plan::make(n, k, falling_factorial_word(n, k))),
      two_words_(kernels::two_word_plan::make(n, k)) {
  if (plan_) offer_plan(&*plan_);
}

void lexicographic::unrank(const integer& index, rows_out row) const {
  if (plan_) {
    kernels::active().unrank_word(*plan_, index.to_uint64(), row);
  } else if (two_words_) {
    kernels::active().unrank_two_words(*two_words_, limb_access::low_two(index), row);
  } else {
    digit_order::unrank(index, row);
  }
}

integer lexicographic::rank(rows_in row) const {
  if (plan_) {
    const std::uint64_t index = kernels::active().rank_word(*plan_, row);
    if (index != kernels::word_plan::no_rank) return index;
  }
  if (uint128 index = 0; two_words_ && kernels::active().rank_two_words(*two_words_, row, index))
    return index;
  return digit_order::rank(row);
}

void lexicographic::unrank_many(std::span<const std::uint64_t> indexes, rows_out rows) const {
  if (plan_) {
    kernels::unrank_batch(*plan_, indexes, rows);
  } else {
    numbering::unrank_many(indexes, rows);
  }
}

void lexicographic::rank_many(rows_in rows, std::span<std::uint64_t> indexes) const {
  // The plain path also says what is wrong with a row, and handles rows past an early end.
  const bool ends_early = plan_ && falling_factorial_word(symbols(), width()) != word_count();
  if (!plan_ || !kernels::rank_batch(*plan_, rows, indexes) ||
      (ends_early && std::ranges::any_of(indexes, [&](auto i) { return i >= word_count(); }))) {
    numbering::rank_many(rows, indexes);
  }
}

void lexicographic::last_with_prefix(row_span state, std::size_t depth) const {
  const row_span row = state.first(width());
  const row_span digits = state.subspan(width());
  for (std::size_t place = depth; place < width(); ++place) digits[place] = places()[place] - 1;
  if (width() < symbols()) {
    retrace(row, digits, depth);
  } else if (const row_span rest = row.subspan(depth); std::ranges::is_sorted(rest)) {
    std::ranges::reverse(rest);
  } else {
    std::ranges::sort(rest, std::greater{});
  }
}

bool lexicographic::lowest_match(const item_classes& classes, const_row_span wanted,
                                 row_span row) const {
  std::vector<std::uint32_t> used(classes.size());
  for (std::size_t i = 0; i < row.size(); ++i)
    row[i] = classes.members(wanted[i])[used[wanted[i]]++];
  return true;
}

void lexicographic::to_row(std::uint32_t n, const_row_span digits, row_span row) const {
  lehmer_decode(n, digits, row);
}

void lexicographic::to_digits(row_span row, row_span digits) const {
  lehmer_encode(symbols(), row, digits);
}

void lexicographic::restep(row_span row, const_row_span digits, std::size_t place,
                           bool forward) const {
  if (width() < symbols()) {
    retrace(row, digits, place);
    return;
  }
  // The entries after `place` were in one extreme order and are now in the other.
  std::ranges::reverse(row.subspan(place + 1));
  std::swap(row[place], row[forward ? place + digits[place] : row.size() - 1 - digits[place]]);
}

void lexicographic::trace(const_row_span digits, row_span slots) const {
  for (std::size_t place = digits.size(); place-- > 0;) {
    const std::uint32_t picked = digits[place];
    for (std::uint32_t& slot : slots) slot += slot >= picked ? 1 : 0;
  }
}

std::shared_ptr<const numbering> make_lexicographic(std::uint32_t n, std::size_t k) {
  return std::make_shared<lexicographic>(n, k, k);
}

}  // namespace permdex::detail
