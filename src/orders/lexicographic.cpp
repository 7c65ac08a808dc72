#include "orders/lexicographic.hpp"

#include <algorithm>
#include <functional>
#include <utility>
#include <vector>

#include <permdex/detail/item_classes.hpp>
#include <permdex/detail/small_buffer.hpp>

#include "arithmetic/limbs.hpp"
#include "arithmetic/products.hpp"
#include "kernels/batches.hpp"
#include "kernels/kernels.hpp"
#include "orders/lehmer.hpp"
#include "orders/orders.hpp"

namespace permdex::detail {

namespace {

/// Ten of 128 items are past a word.
constexpr std::size_t most_few = 9;

/// Calls `use(width)`, with a small width as a constant so that its loops unroll.
template <class Use>
void with_constant_width(std::size_t width, Use use) {
  if (width == 3) return use(std::integral_constant<std::uint32_t, 3>{});
  if (width == 4) return use(std::integral_constant<std::uint32_t, 4>{});
  use(static_cast<std::uint32_t>(width));
}

/// Sets `faults` if the row is outside the space.
template <class T, class Width>
[[gnu::always_inline]] inline std::uint64_t rank_by_comparing(const T* row, std::uint32_t n,
                                                              Width k, std::uint32_t& faults) {
  std::uint64_t index = 0;
  for (std::uint32_t place = 0; place < k; ++place) {
    std::uint32_t digit = row[place];
    faults |= digit >= n ? 1 : 0;
    for (std::uint32_t earlier = 0; earlier < place; ++earlier) {
      digit -= row[earlier] < row[place] ? 1 : 0;
      faults |= row[earlier] == row[place] ? 1 : 0;
    }
    index = (index * (n - place)) + digit;
  }
  return index;
}

}  // namespace

lexicographic::lexicographic(std::uint32_t n, std::size_t k, std::size_t counted)
    : windowed_order(n, k, side::back, counted),
      plan_(kernels::word_plan::make(n, k, falling_factorial_word(n, k))),
      two_words_(kernels::two_word_plan::make(n, k)) {
  if (plan_) offer_plan(&*plan_);
  if (!plan_ && k > 0 && k < n && word_count() && reciprocal::serves(*word_count()))
    few_.emplace(*word_count());
}

void lexicographic::unrank(const integer& index, rows_out row) const {
  if (plan_) {
    kernels::active().unrank_word(*plan_, index.to_uint64(), row);
  } else if (two_words_) {
    kernels::active().unrank_two_words(*two_words_, limb_access::low_two(index), row);
  } else if (few_) {
    unrank_many(std::array{index.to_uint64()}, row);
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
  if (std::array<std::uint64_t, 1> index{}; few_ && rank_few(row, index)) return index[0];
  return digit_order::rank(row);
}

void lexicographic::unrank_many(std::span<const std::uint64_t> indexes, rows_out rows) const {
  if (plan_) {
    kernels::unrank_batch(*plan_, indexes, rows);
  } else if (few_) {
    rows.visit([&]<class T>(T* entry) {
      with_constant_width(width(), [&, inverse = *few_, n = symbols()](auto k) {
        for (const std::uint64_t index : indexes) {
          std::array<std::uint32_t, most_few> digits;
          std::uint64_t fraction = inverse.fraction(index);
          for (std::uint32_t place = 0; place < k; ++place) {
            auto picked = digits[place] =
                static_cast<std::uint32_t>(take_digit(fraction, n - place));
            for (std::uint32_t earlier = place; earlier-- > 0;)
              picked += picked >= digits[earlier] ? 1 : 0;
            *entry++ = static_cast<T>(picked);
          }
        }
      });
    });
  } else {
    digit_order::unrank_many(indexes, rows);
  }
}

bool lexicographic::rank_few(rows_in rows, std::span<std::uint64_t> indexes) const {
  bool fits = true;
  rows.visit([&](const auto* row) {
    with_constant_width(width(), [&, n = symbols()](auto k) {
      std::uint32_t faults = 0;
      for (std::uint64_t& index : indexes)
        index = rank_by_comparing(std::exchange(row, row + k), n, k, faults);
      fits = faults == 0;
    });
  });
  return fits;
}

void lexicographic::rank_many(rows_in rows, std::span<std::uint64_t> indexes) const {
  if (few_ && rank_few(rows, indexes)) return;
  // The plain path also says what is wrong with a row, and handles rows past an early end.
  const bool ends_early = plan_ && falling_factorial_word(symbols(), width()) != word_count();
  if (!plan_ || !kernels::rank_batch(*plan_, rows, indexes) ||
      (ends_early && std::ranges::any_of(indexes, [&](auto i) { return i >= word_count(); }))) {
    digit_order::rank_many(rows, indexes);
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

// Read backward, the rows are the same with each x turned into n - 1 - x.
bool lexicographic::fill_backward(std::uint64_t last, rows_out out, std::size_t rows) const {
  if (width() == 0) return false;
  row_buffer state(state_size());
  // Not count(), since a space that ends early mirrors to rows past its end.
  start(falling_factorial(symbols(), width()) - 1 - last, state);
  walk_by_patterns(state, out, rows, true);
  return true;
}

void lexicographic::leave_out(std::span<const std::uint8_t> pool, std::size_t slot,
                              bool from_previous, std::uint8_t* rest) const {
  if (from_previous) {
    rest[slot - 1] = pool[slot - 1];
  } else {
    std::ranges::copy(pool.subspan(slot + 1), std::ranges::copy(pool.first(slot), rest).out);
  }
}

std::shared_ptr<const numbering> make_lexicographic(std::uint32_t n, std::size_t k) {
  return std::make_shared<lexicographic>(n, k, k);
}

}  // namespace permdex::detail
