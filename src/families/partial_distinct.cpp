// k of a multiset. The state is the row, and then how many of each symbol are left.

#include <algorithm>

#include "families/completions.hpp"
#include "families/multiset.hpp"
#include "numbering/description.hpp"

namespace permdex::detail {
namespace {

class partial_distinct final : public multiset {
 public:
  partial_distinct(std::vector<std::uint32_t>&& counts, word_series words)
      : multiset(std::move(counts), std::span<const integer>{words}), words_(std::move(words)) {}

  void unrank(const integer& index, rows_out row) const override {
    completions ways(counts(), words_);
    integer rest = index;
    for (std::size_t place = 0; place < width(); ++place) {
      std::uint32_t symbol = 0;
      for (; rest >= ways.after(symbol); ++symbol) rest -= ways.after(symbol);
      row.set(place, symbol);
      ways.take(symbol);
    }
  }

  [[nodiscard]] integer rank(rows_in row) const override {
    completions ways(counts(), words_);
    integer index;
    for (const std::uint32_t symbol : checked_row(row)) {
      for (std::uint32_t smaller = 0; smaller < symbol; ++smaller) index += ways.after(smaller);
      ways.take(symbol);
    }
    return index;
  }

  [[nodiscard]] std::size_t state_size() const override { return width() + symbols(); }

  void start(const integer& index, row_span state) const override {
    unrank(index, state.data());
    const row_span left = state.subspan(width());
    std::ranges::copy(counts(), left.begin());
    for (const std::uint32_t symbol : state.first(width())) --left[symbol];
  }

  void step(row_span state, bool forward) const override {
    const row_span left = state.subspan(width());
    for (std::size_t place = width(); place-- > 0;) {
      ++left[state[place]];
      const std::uint32_t symbol = next_left(left, state[place], forward);
      if (symbol >= symbols()) continue;
      --left[state[place] = symbol];
      complete(state, place + 1, forward);
      return;
    }
  }

  [[nodiscard]] std::size_t jump_cost() const override { return 8 * width() * width(); }

  void last_with_prefix(row_span state, std::size_t depth) const override {
    for (std::size_t place = depth; place < width(); ++place) ++state[width() + state[place]];
    complete(state, depth, false);
  }

 private:
  /// The nearest symbol above or below that has copies left. Either end gives symbols() or more.
  static std::uint32_t next_left(const_row_span left, std::uint32_t symbol, bool upward) {
    do {
      symbol = upward ? symbol + 1 : symbol - 1;
    } while (symbol < left.size() && left[symbol] == 0);
    return symbol;
  }

  /// Fills the row from `place` on with the smallest symbols left, or the largest.
  void complete(row_span state, std::size_t place, bool smallest) const {
    const row_span left = state.subspan(width());
    for (std::uint32_t symbol = smallest ? 0 : symbols() - 1; place < width(); ++place) {
      if (left[symbol] == 0) symbol = next_left(left, symbol, smallest);
      --left[state[place] = symbol];
    }
  }

  word_series words_;
};

}  // namespace

std::shared_ptr<const numbering> make_partial_distinct(const description& shape) {
  check_limit("k for part of a multiset", shape.width, limits::partial_distinct_width);
  return std::make_shared<partial_distinct>(std::vector(shape.sizes),
                                            count_words(shape.sizes, shape.width));
}

}  // namespace permdex::detail
