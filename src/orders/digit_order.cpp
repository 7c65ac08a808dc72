#include "orders/digit_order.hpp"

#include "arithmetic/products.hpp"
#include "numbering/row_checks.hpp"
#include "random/draws.hpp"

namespace permdex::detail {

digit_order::digit_order(std::uint32_t n, radices places, std::size_t counted)
    : numbering(n, places.size, falling_factorial_word(n - places.size + counted, counted)),
      stepper(this),
      radix_(places),
      counted_(counted) {}

integer digit_order::big_count() const {
  return falling_factorial(symbols() - width() + counted_, counted_);
}

void digit_order::unrank(const integer& index, rows_out row) const {
  small_buffer<std::uint32_t, 256> state(state_size());
  start(index, state);
  row.store(state.data(), width());
}

integer digit_order::rank(rows_in row) const {
  row_buffer entries = checked_permutation(row, width(), symbols());
  row_buffer digits(width());
  to_digits(entries, digits);
  return radix_.to_index(digits);
}

void digit_order::draw(word_source words, rows_out row) const {
  draw_permutation(words, symbols(), width(), row);
}

void digit_order::start(const integer& index, row_span state) const {
  const row_span digits = state.subspan(width());
  radix_.to_digits(index, digits);
  to_row(symbols(), digits, state.first(width()));
}

}  // namespace permdex::detail
