// The orderings of a whole multiset.

#include <algorithm>
#include <bit>
#include <functional>

#include <permdex/limits.hpp>

#include "arithmetic/products.hpp"
#include "automaton/supplies.hpp"
#include "families/multiset.hpp"
#include "families/multiset_index.hpp"
#include "families/table.hpp"
#include "numbering/blocks.hpp"
#include "numbering/description.hpp"
#include "random/draws.hpp"

namespace permdex::detail {
namespace {

/// The widest window whose patterns total a few thousand rows, for this many kinds of symbol.
std::size_t window_width_for(std::size_t kinds) {
  if (kinds <= 2) return 12;
  return kinds == 3 ? 8 : 6;
}

class distinct final : public multiset {
 public:
  distinct(std::vector<std::uint32_t>&& counts, std::size_t total)
      : multiset(std::move(counts), total, multinomial_word(counts)),
        kinds_(symbols() - static_cast<std::size_t>(std::ranges::count(this->counts(), 0U))),
        window_width_(std::min(window_width_for(kinds_), total)) {
    limit_indexing({"the row width for counting and indexing a multiset", limits::distinct_width});
  }

  void unrank(const integer& index, rows_out row) const override {
    unrank_multiset(counts(), width(), count(), index, row);
  }

  [[nodiscard]] integer rank(rows_in row) const override {
    return rank_multiset(counts(), count(), checked_row(row));
  }

  [[nodiscard]] bool has_quick_jumps() const override { return true; }

  void draw(word_source words, rows_out row) const override {
    row.visit([&]<class T>(T* data) {
      for (std::uint32_t symbol = 0; symbol < symbols(); ++symbol) {
        data = std::fill_n(data, counts()[symbol], static_cast<T>(symbol));
      }
    });
    shuffle(words, row, width());
  }

  void step(row_span state, bool forward) const override {
    if (forward) {
      std::ranges::next_permutation(state);
    } else {
      std::ranges::prev_permutation(state);
    }
  }

  void walk(row_span state, rows_out out, std::size_t rows) const override {
    walk_row_blocks(*this, state, out, rows, [&](block& run) { find_block(state, run); });
  }

  [[nodiscard]] std::size_t jump_cost() const override { return 8 * width(); }
  void prepare() const override { static_cast<void>(patterns()); }

  void last_with_prefix(row_span state, std::size_t depth) const override {
    std::ranges::sort(state.subspan(depth), std::greater{});
  }

 private:
  [[nodiscard]] integer big_count() const override {
    check_indexable();
    return multinomial(counts());
  }

  /// By the shape of the window: bit c says that entries c and c + 1 differ once it is sorted.
  [[nodiscard]] const std::vector<pattern>& patterns() const {
    return patterns_.get([&] {
      std::vector<pattern> made((std::size_t{1} << window_width_) / 2);
      std::vector<std::uint32_t> slots(window_width_);
      for (unsigned shape = 0; shape < made.size(); ++shape) {
        if (static_cast<std::size_t>(std::popcount(shape)) >= kinds_) continue;
        for (std::size_t c = 1; c < slots.size(); ++c)
          slots[c] = slots[c - 1] + ((shape >> (c - 1)) & 1U);
        made[shape] = pattern(window_width_);
        do {
          made[shape].append(slots);
        } while (std::ranges::next_permutation(slots).found);
      }
      return made;
    });
  }

  void find_block(const_row_span row, block& run) const {
    run.window = width() - window_width_;
    const row_span sorted{run.symbols.data(), window_width_};
    std::ranges::copy(row.last(window_width_), sorted.begin());
    if (!std::ranges::is_sorted(sorted)) std::ranges::sort(sorted);
    unsigned shape = 0;
    std::size_t last = 0;
    for (std::size_t c = 1; c < sorted.size(); ++c) {
      const unsigned differs = sorted[c] == sorted[last] ? 0 : 1;
      shape |= differs << (c - 1);
      last += differs;
      sorted[last] = sorted[c];
    }
    run.symbol_count = last + 1;
    run.moves = &patterns()[shape];
    run.locate(row);
  }

  std::size_t kinds_;
  std::size_t window_width_;
  lazy<std::vector<pattern>> patterns_;
};

std::shared_ptr<const numbering> make_distinct(const description& shape) {
  if (shape.width < shape.items()) return make_partial_distinct(shape);
  return std::make_shared<distinct>(std::vector(shape.sizes), shape.width);
}

}  // namespace

constexpr family distinct_family{.name = "distinct_permutations",
                                 .make = make_distinct,
                                 .supply = make_limited_supply,
                                 .sizes = family::sized_by::counts,
                                 .picks_freely = true};

}  // namespace permdex::detail
