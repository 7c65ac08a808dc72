// k of n items, with none in its own place. Only the first k items have a place of their own, so
// the rest are found by their Lehmer digits, in memory that follows k.

#include <algorithm>

#include "arithmetic/limbs.hpp"
#include "base/unused_set.hpp"
#include "families/deranged.hpp"
#include "families/derangement_counts.hpp"
#include "families/derangement_table.hpp"
#include "numbering/row_checks.hpp"
#include "numbering/tree_stepper.hpp"
#include "orders/lehmer.hpp"

namespace permdex::detail {
namespace {

std::optional<std::uint64_t> partial_derangements_word(std::uint32_t n, std::size_t k) {
  // Past this even a third of k! is more than a word.
  constexpr std::size_t most_word_width = 21;
  if (k > most_word_width) return std::nullopt;
  const integer count = derangement_counts(n, k).ways();
  return count.fits_uint64() ? std::optional{count.to_uint64()} : std::nullopt;
}

class partial_derangements final : public numbering, public tree_stepper, public matcher {
 public:
  partial_derangements(std::uint32_t n, std::size_t k)
      : numbering(n, k, partial_derangements_word(n, k)), tree_stepper(this) {
    limit_indexing(deranged_limit);
  }

  void unrank(const integer& index, rows_out row) const override {
    if (const auto* quick = derangement_table::of(*this, table_)) return quick->unrank(index, row);
    integer rest = index;
    row_buffer digits(width());
    descend([&](std::size_t place, const stretches& open) {
      for (const stretch& each : open) {
        if (const integer all = *each.ways * (each.end - each.first); rest >= all) {
          rest -= all;
          continue;
        }
        auto [skipped, within] = limb_access::divide(rest, *each.ways);
        rest = std::move(within);
        digits[place] = each.first + static_cast<std::uint32_t>(skipped.to_uint64());
        break;
      }
      return digits[place];
    });
    row_buffer entries(width());
    lehmer_decode(symbols(), digits, entries);
    row.store(entries.data(), width());
  }

  [[nodiscard]] integer rank(rows_in row) const override {
    const row_buffer entries = checked_permutation(row, width(), symbols());
    if (!admits(entries)) fail_fixed(first_fixed(row, width()));
    if (const auto* quick = derangement_table::of(*this, table_)) return quick->rank(entries);
    row_buffer digits(width());
    lehmer_encode(symbols(), entries, digits);
    integer index;
    descend([&](std::size_t place, const stretches& open) {
      for (const stretch& each : open)
        index += *each.ways * (std::clamp(digits[place], each.first, each.end) - each.first);
      return digits[place];
    });
    return index;
  }

  [[nodiscard]] bool has_quick_jumps() const override { return true; }

  void draw(word_source words, rows_out row) const override { draw_deranged(words, *this, row); }

  [[nodiscard]] bool admits(const_row_span row) const override {
    return first_fixed(rows_in(row.data()), width()) == width();
  }

 private:
  /// Digits that each lead to the same number of rows.
  struct stretch {
    std::uint32_t first;
    std::uint32_t end;
    const integer* ways;
  };
  /// The items of earlier places, those of later places, and those with none.
  using stretches = std::array<stretch, 3>;

  [[nodiscard]] integer big_count() const override {
    check_indexable();
    return derangement_counts(symbols(), width()).ways();
  }

  // Two items or more are left at every place, so no prefix is a dead end.
  [[nodiscard]] std::uint32_t enter(const prefix& start, std::uint32_t /*note*/,
                                    std::uint32_t symbol) const override {
    return symbol == start.row.size() ? blocked : 0;
  }

  /// Goes along the row; `choose` gives each place's Lehmer digit.
  template <class Choose>
  void descend(Choose choose) const {
    derangement_counts counts(symbols(), width());
    unused_set unused(width());
    auto placed = static_cast<std::uint32_t>(width());  // the unused items that have a place
    for (std::uint32_t place = 0; place < width(); ++place) {
      const bool own_unused = unused.contains(place);
      counts.drop_place(own_unused);
      const std::uint32_t below = unused.count_below(place);
      const std::uint32_t digit = choose(
          place, stretches{{{0, below, &counts.ways()},
                            {below + (own_unused ? 1 : 0), placed, &counts.ways_with_one_freed()},
                            {placed, symbols() - place, &counts.ways()}}});
      if (digit >= placed) continue;
      --placed;
      if (unused.take(digit) > place) counts.free_one();
    }
  }

  on_demand<derangement_table> table_;
};

}  // namespace

std::shared_ptr<const numbering> make_partial_derangements(const description& shape) {
  return std::make_shared<partial_derangements>(shape.symbols(), shape.width);
}

}  // namespace permdex::detail
