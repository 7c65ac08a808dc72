#include <algorithm>
#include <array>
#include <functional>
#include <numeric>
#include <vector>

#include <permdex/detail/item_classes.hpp>
#include <permdex/limits.hpp>

#include "arithmetic/limbs.hpp"
#include "base/immortal.hpp"
#include "base/unused_set.hpp"
#include "families/deranged.hpp"
#include "families/derangement_counts.hpp"
#include "families/derangement_table.hpp"
#include "families/empty.hpp"
#include "families/table.hpp"
#include "numbering/blocks.hpp"
#include "numbering/description.hpp"
#include "numbering/row_checks.hpp"
#include "rules/rule_kind.hpp"

namespace permdex::detail {
namespace {

/// !21 is past 64 bits.
constexpr std::uint32_t most_word_items = 20;
/// Blocks move this many places. Each subset of them can have its own items left: one pattern each.
constexpr std::uint32_t window_width = 5;

/// Given items sorted either way, makes the first row that way in which none is at its own place.
/// Returns false if there is none, which happens only to a single item.
template <class PlaceOf>
bool displace(row_span items, PlaceOf place_of) {
  for (std::size_t i = 0; i < items.size(); ++i) {
    if (items[i] != place_of(i)) continue;
    if (items.size() == 1) return false;
    std::swap(items[i], items[i + 1 < items.size() ? i + 1 : i - 1]);
  }
  return true;
}

bool displace_from(row_span row, std::size_t first) {
  return displace(row.subspan(first), [&](std::size_t i) { return first + i; });
}

/// Like std::next_permutation: finds the last place that can take a later item, and starts again
/// after it. The entries after the place are kept sorted on the way.
template <class Before>
void step_toward(row_span row, Before before) {
  for (std::size_t place = row.size() - 1; place-- > 0;) {
    std::size_t later = place + 1;
    while (later < row.size() && before(row[later], row[place])) ++later;
    for (; later < row.size(); ++later) {
      std::swap(row[place], row[later]);
      if (row[place] != place && displace_from(row, place + 1)) return;
    }
    const std::uint32_t moved = row[place];
    std::size_t at = place;
    for (; at + 1 < row.size() && before(row[at + 1], moved); ++at) row[at] = row[at + 1];
    row[at] = moved;
  }
}

class derangements final : public numbering, public stepper, public matcher {
 public:
  explicit derangements(std::uint32_t n)
      : numbering(n, n,
                  n <= most_word_items ? std::optional{derangement_counts(n).ways().to_uint64()}
                                       : std::nullopt),
        stepper(this) {
    limit_indexing(deranged_limit);
  }

  void unrank(const integer& index, rows_out row) const override {
    if (const auto* quick = derangement_table::of(*this, table_)) return quick->unrank(index, row);
    integer rest = index;
    descend([&](std::uint32_t place, const choices& open, unused_set& unused) {
      const integer below = open.counts.ways() * open.below;
      const bool is_below = rest < below;
      auto [skipped, within] =
          is_below ? limb_access::divide(rest, open.counts.ways())
                   : limb_access::divide(rest - below, open.counts.ways_with_one_freed());
      rest = std::move(within);
      const auto rank = static_cast<std::uint32_t>(skipped.to_uint64());
      const std::uint32_t item = unused.take(is_below ? rank : rank + open.not_above);
      row.set(place, item);
      return item;
    });
  }

  [[nodiscard]] integer rank(rows_in row) const override {
    const row_buffer entries = checked_permutation(row, width(), symbols());
    if (!admits(entries)) fail_fixed(first_fixed(row, width()));
    if (const auto* quick = derangement_table::of(*this, table_)) return quick->rank(entries);
    integer index;
    descend([&](std::uint32_t place, const choices& open, unused_set& unused) {
      const std::uint32_t item = entries[place];
      const std::uint32_t smaller = unused.count_below(item);
      index += open.counts.ways() * std::min(smaller, open.below);
      if (item > place) index += open.counts.ways_with_one_freed() * (smaller - open.not_above);
      unused.remove(item);
      return item;
    });
    return index;
  }

  [[nodiscard]] jobs own_jobs() const override { return {this, this}; }
  [[nodiscard]] bool has_quick_jumps() const override { return true; }

  void draw(word_source words, rows_out row) const override { draw_deranged(words, *this, row); }

  [[nodiscard]] bool admits(const_row_span row) const override {
    return first_fixed(rows_in(row.data()), width()) == width();
  }

  void step(row_span state, bool forward) const override {
    if (forward) {
      step_toward(state, std::less{});
    } else {
      step_toward(state, std::greater{});
    }
  }

  void walk(row_span state, rows_out out, std::size_t rows) const override {
    if (width() < window_width) return stepper::walk(state, out, rows);
    walk_row_blocks(*this, state, out, rows, [&](block& run) { find_block(state, run); });
  }

  [[nodiscard]] std::size_t jump_cost() const override { return 8 * width(); }
  void prepare() const override { static_cast<void>(patterns()); }

  void last_with_prefix(row_span state, std::size_t depth) const override {
    std::ranges::sort(state.subspan(depth), std::greater{});
    displace_from(state, depth);
  }

  [[nodiscard]] bool lowest_match(const item_classes& classes, const_row_span wanted,
                                  row_span row) const override {
    std::vector<std::vector<std::uint32_t>> places(classes.size());
    for (std::uint32_t place = 0; place < wanted.size(); ++place) {
      places[wanted[place]].push_back(place);
    }
    for (std::uint32_t which = 0; which < classes.size(); ++which) {
      row_buffer items(classes.members(which));
      if (!displace(items, [&](std::size_t i) { return places[which][i]; })) fail_fixed(items[0]);
      for (std::size_t i = 0; i < items.size(); ++i) row[places[which][i]] = items[i];
    }
    return true;
  }

 private:
  /// What a place can take. An item below it leaves counts.ways() rows; one above frees a place.
  struct choices {
    const derangement_counts& counts;
    std::uint32_t below;
    std::uint32_t not_above;
  };

  [[nodiscard]] integer big_count() const override {
    check_indexable();
    return derangement_counts(width()).ways();
  }

  /// Goes along the row; `choose` takes an item from the unused ones for each place.
  template <class Choose>
  void descend(Choose choose) const {
    derangement_counts counts(width());
    unused_set unused(width());
    for (std::uint32_t place = 0; place < width(); ++place) {
      const bool own_unused = unused.contains(place);
      counts.drop_place(own_unused);
      const std::uint32_t below = unused.count_below(place);
      const choices open{
          .counts = counts, .below = below, .not_above = below + (own_unused ? 1 : 0)};
      if (choose(place, open, unused) > place) counts.free_one();
    }
  }

  using pattern_table = std::array<pattern, 1U << window_width>;

  /// By the set of window places whose own item is in the window. Those items are its largest.
  static const pattern_table& patterns() {
    return immortal([] {
      pattern_table made;
      for (unsigned barred = 0; barred < made.size(); ++barred) {
        std::array<std::uint32_t, window_width> own_slot{};
        for (std::uint32_t c = window_width, slot = window_width; c-- > 0;) {
          own_slot[c] = ((barred >> c) & 1U) != 0 ? --slot : window_width;
        }
        std::array<std::uint32_t, window_width> slots{};
        std::iota(slots.begin(), slots.end(), 0U);
        made[barred] = pattern(window_width);
        do {
          if (std::ranges::equal(slots, own_slot, std::not_equal_to{})) made[barred].append(slots);
        } while (std::ranges::next_permutation(slots).found);
      }
      return made;
    });
  }

  void find_block(const_row_span row, block& run) const {
    run.window = width() - window_width;
    run.symbol_count = window_width;
    std::ranges::copy(row.last(window_width), run.symbols.begin());
    std::sort(run.symbols.begin(), run.symbols.begin() + window_width);
    unsigned barred = 0;
    for (const std::uint32_t item : row.last(window_width)) {
      if (item >= run.window) barred |= 1U << (item - run.window);
    }
    run.moves = &patterns()[barred];
    run.locate(row);
  }

  on_demand<derangement_table> table_;
};

std::shared_ptr<const numbering> make_derangements(const description& shape) {
  if (shape.width < shape.symbols()) return make_partial_derangements(shape);
  if (shape.symbols() == 1) return make_empty(shape);
  return std::make_shared<derangements>(shape.symbols());
}

std::vector<rule> none_at_home(const description& shape, const setting& space) {
  if (lacks_items(shape)) return {};
  rule_data homes{
      .kind = &avoid_rule, .text = "that no item stays in its place", .is_of_family = true};
  for (std::size_t place = 0; place < shape.width; ++place)
    homes.numbers.push_back(space.list_for(homes)[place]);
  return {make_rule(std::move(homes))};
}

}  // namespace

constexpr family derangements_family{.name = "derangements",
                                     .make = make_derangements,
                                     .narrows = &permutations_family,
                                     .conditions = none_at_home,
                                     .by_value = &distinct_family};
constexpr family distinct_derangements_family{.name = "distinct_derangements",
                                              .narrows = &distinct_family,
                                              .conditions = none_at_home,
                                              .sizes = family::sized_by::counts};

}  // namespace permdex::detail
