#include "orders/digit_order.hpp"

#include "arithmetic/products.hpp"
#include "kernels/byte_rows.hpp"
#include "kernels/kernels.hpp"
#include "numbering/row_checks.hpp"
#include "orders/moves.hpp"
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

const kernels::move_plan* digit_order::moves(std::uint64_t work) const {
  if (width() < 2 || width() != symbols() || counted_ < width() ||
      width() > kernels::move_plan::most_items)
    return nullptr;
  return moves_.get(work, [&](std::uint64_t /*paid*/) {
    return find_moves(
        {.places = places(),
         .to_row =
             [&](const_row_span digits, row_span row) {
               to_row(static_cast<std::uint32_t>(row.size()), digits, row);
             },
         .place_settled_by = [&](std::size_t digit) { return place_settled_by(digit); }});
  });
}

bool digit_order::unrank_by_moves(std::span<const std::uint64_t> indexes, rows_out rows) const {
  const kernels::move_plan* plan = moves(indexes.size() * tuning::jump);
  if (plan == nullptr) return false;
  kernels::write_as_bytes(rows, indexes.size(), width(), indexes.size() * width(),
                          [&](std::size_t first, std::size_t size, std::uint8_t* bytes) {
                            kernels::active().unrank_moves(*plan, indexes.subspan(first, size),
                                                           bytes);
                          });
  return true;
}

bool digit_order::rank_by_moves(rows_in rows, std::span<std::uint64_t> indexes) const {
  const kernels::move_plan* plan = moves(indexes.size() * tuning::jump);
  return plan != nullptr &&
         kernels::read_as_bytes(
             rows, indexes.size(), width(),
             [&](std::size_t first, std::size_t size, const std::uint8_t* bytes) {
               return kernels::active().rank_moves(*plan, bytes, indexes.subspan(first, size));
             });
}

void digit_order::unrank_many(std::span<const std::uint64_t> indexes, rows_out rows) const {
  if (!unrank_by_moves(indexes, rows)) numbering::unrank_many(indexes, rows);
}

void digit_order::rank_many(rows_in rows, std::span<std::uint64_t> indexes) const {
  if (!rank_by_moves(rows, indexes)) numbering::rank_many(rows, indexes);
}

bool digit_order::fill(std::uint64_t first, rows_out out, std::size_t rows) const {
  return fill_by_moves(first, true, out, rows);
}

bool digit_order::fill_backward(std::uint64_t last, rows_out out, std::size_t rows) const {
  return fill_by_moves(last, false, out, rows);
}

bool digit_order::fill_by_moves(std::uint64_t first, bool forward, rows_out out,
                                std::size_t rows) const {
  const kernels::move_plan* plan = moves(rows * tuning::row);
  if (plan == nullptr) return false;
  kernels::write_as_bytes(out, rows, width(), rows * width(),
                          [&](std::size_t done, std::size_t size, std::uint8_t* bytes) {
                            kernels::active().fill_moves(
                                *plan, forward ? first + done : first - done, forward, size, bytes);
                          });
  return true;
}

void digit_order::unrank(const integer& index, rows_out row) const {
  if (word_count() && unrank_by_moves(std::array{index.to_uint64()}, row)) return;
  small_buffer<std::uint32_t, 256> state(state_size());
  start(index, state);
  row.store(state.data(), width());
}

integer digit_order::rank(rows_in row) const {
  if (std::array<std::uint64_t, 1> index{}; rank_by_moves(row, index)) return index[0];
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
