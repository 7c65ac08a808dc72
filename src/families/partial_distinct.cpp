// k of a multiset. The state is the row, and then how many of each symbol are left.

#include <algorithm>
#include <memory>
#include <set>

#include "families/completions.hpp"
#include "families/long_completions.hpp"
#include "families/multiset.hpp"
#include "numbering/description.hpp"

namespace permdex::detail {
namespace {

/// Up to here the plain way is quick enough, and needs no allocation.
constexpr std::size_t most_short_width = 32;

class partial_distinct final : public multiset {
 public:
  partial_distinct(std::vector<std::uint32_t>&& counts, word_series words,
                   std::unique_ptr<const loss_table> losses)
      : multiset(std::move(counts), std::span<const integer>{words}), words_(std::move(words)) {
    if (losses) losses_.get([&] { return std::move(losses); });
  }

  [[nodiscard]] bool draws_an_index() const override { return true; }

  void unrank(const integer& index, rows_out row) const override {
    integer rest = index;
    along_row([&](std::size_t place, auto& ways) {
      const std::uint32_t symbol = ways.find(rest);
      row.set(place, symbol);
      return symbol;
    });
  }

  [[nodiscard]] integer rank(rows_in row) const override {
    const row_buffer entries = checked_row(row);
    integer index;
    along_row([&](std::size_t place, auto& ways) {
      index += ways.before(entries[place]);
      return entries[place];
    });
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
  /// `choose(place, ways)` gives each place's symbol.
  template <class Choose>
  void along_row(Choose choose) const {
    const auto go = [&](auto ways) {
      for (std::size_t place = 0; place < width(); ++place) ways.take(choose(place, ways));
    };
    if (width() <= most_short_width) return go(completions(counts(), words_));
    go(long_completions(counts(), words_, *losses_.get([&] {
      return std::make_unique<const loss_table>(counts(), width());
    })));
  }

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
  lazy<std::unique_ptr<const loss_table>> losses_;
};

}  // namespace

std::shared_ptr<const numbering> make_partial_distinct(const description& shape) {
  check_limit("k for part of a multiset", shape.width, limits::partial_distinct_width);
  // Multiplying series out takes time for each different count.
  constexpr std::size_t most_multiplied_counts = 3;
  std::unique_ptr<const loss_table> losses;
  if (shape.width > most_short_width &&
      std::set(shape.sizes.begin(), shape.sizes.end()).size() > most_multiplied_counts)
    losses = std::make_unique<const loss_table>(shape.sizes, shape.width);
  word_series words =
      losses ? losses->count_words(shape.sizes) : count_words(shape.sizes, shape.width);
  return std::make_shared<partial_distinct>(std::vector(shape.sizes), std::move(words),
                                            std::move(losses));
}

}  // namespace permdex::detail
