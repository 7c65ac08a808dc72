// cycles and swaps. At each place one item closes a cycle, and each of the others is one more swap,
// whatever came before. So the ways to finish are sums of Stirling numbers of the first kind.

#include <algorithm>
#include <utility>

#include "arithmetic/limbs.hpp"
#include "base/unused_set.hpp"
#include "base/watch.hpp"
#include "counting/cycles/open_paths.hpp"
#include "counting/formulas/closed_forms.hpp"
#include "counting/method.hpp"
#include "families/empty.hpp"
#include "numbering/jobs.hpp"
#include "numbering/row_checks.hpp"

namespace permdex::detail {
namespace {

/// The ways to fill the places from one on, for each number of swaps so far that leaves any.
class stirling_table {
 public:
  stirling_table(std::size_t width, whole_range swaps, budget& limit)
      : width_(width), swaps_(swaps), ways_(width + 1) {
    for (std::size_t place = width + 1; place-- > 0;) {
      checkpoint({"counting", width - place, width});
      for (std::size_t made = fewest_at(place); made <= std::min<std::size_t>(place, swaps.most);
           ++made) {
        ways_[place].push_back(
            place == width ? 1
                           : at(place + 1, made) + (at(place + 1, made + 1) * (width - place - 1)));
        limit.charge_for(ways_[place].back());
      }
    }
  }

  [[nodiscard]] const integer& at(std::size_t place, std::size_t made) const {
    const std::size_t offset = made - fewest_at(place);
    return offset < ways_[place].size() ? ways_[place][offset] : none_;
  }
  /// The last place makes no swap.
  [[nodiscard]] std::size_t fewest_at(std::size_t place) const {
    return swaps_.least - std::min<std::size_t>(swaps_.least, width_ - std::min(place + 1, width_));
  }
  [[nodiscard]] std::size_t most() const { return swaps_.most; }

 private:
  std::size_t width_;
  whole_range swaps_;
  std::vector<std::vector<integer>> ways_;
  integer none_;
};

/// A stepper's state: the row, where each item is in it, and the swaps that made it.
class swapped_row {
 public:
  swapped_row(row_span state, std::size_t width)
      : row_(state.data()),
        place_of_(row_ + width),
        made_(place_of_ + width),
        width_(static_cast<std::uint32_t>(width)) {}

  static std::size_t size_for(std::size_t width) { return (4 * width) + 1; }

  void reset(const_row_span closers) {
    for (std::uint32_t place = 0; place < width_; ++place)
      place_of_[row_[place] = closers[place]] = place;
    made_[0] = 0;
  }
  std::uint32_t operator[](std::size_t place) const { return row_[place]; }
  [[nodiscard]] std::uint32_t swaps() const { return made_[0]; }

  void fill(std::uint32_t place, std::uint32_t symbol) {
    const std::uint32_t from = place_of_[symbol];
    if (from == place) return;
    exchange(place, from);
    made_[(2 * swaps()) + 1] = place;
    made_[(2 * swaps()) + 2] = from;
    ++made_[0];
  }

  /// `by` is 1, or its negative for the row before.
  void step(std::uint32_t by, const stirling_table& table) {
    // With no swap to spare, no place after the last one has a choice.
    std::uint32_t place = swaps() == table.most() ? last_swap() : width_ - 1;
    for (;; --place) {
      const std::uint32_t held = row_[place];
      if (swaps() > 0 && last_swap() == place) exchange(place, made_[std::size_t{2} * made_[0]--]);
      if (fill_from(place, held + by, by, table)) break;
    }
    for (std::uint32_t first = by == 1 ? 0 : width_ - 1;
         swaps() < table.most() && ++place < width_;) {
      while (place_of_[first] < place) first += by;
      fill_from(place, first, by, table);
    }
  }

 private:
  [[nodiscard]] std::uint32_t last_swap() const { return made_[(2 * swaps()) - 1]; }

  void exchange(std::uint32_t place, std::uint32_t other) {
    std::swap(row_[place], row_[other]);
    place_of_[row_[place]] = place;
    place_of_[row_[other]] = other;
  }

  /// With the first item from this one on that may come there, while a swap is to spare.
  bool fill_from(std::uint32_t place, std::uint32_t symbol, std::uint32_t by,
                 const stirling_table& table) {
    const std::uint32_t nearest = swaps() >= table.fewest_at(place + 1) ? place : place + 1;
    while (symbol < width_ && place_of_[symbol] < nearest) symbol += by;
    if (symbol < width_) fill(place, symbol);
    return symbol < width_;
  }

  std::uint32_t* row_;
  std::uint32_t* place_of_;
  /// Their number, and then the two places of each.
  std::uint32_t* made_;
  std::uint32_t width_;
};

class swap_numbering final : public numbering, public stepper {
 public:
  swap_numbering(std::vector<std::uint32_t>&& closers, stirling_table&& table)
      : numbering(static_cast<std::uint32_t>(closers.size()), closers.size(),
                  known_count{table.at(0, 0)}),
        stepper(this),
        closers_(std::move(closers)),
        table_(std::move(table)) {}

  // A diagram would have about a node for each row.
  [[nodiscard]] bool has_quick_jumps() const override { return true; }
  [[nodiscard]] bool has_quick_walks() const override { return true; }

  void unrank(const integer& index, rows_out out) const override {
    row_buffer state(state_size());
    start(index, state);
    out.store(state.data(), width());
  }

  [[nodiscard]] integer rank(rows_in in) const override {
    const row_buffer wanted = checked_permutation(in, width(), symbols());
    row_buffer state(state_size());
    integer index;
    descend(state, [&](std::uint32_t place, unused_set& left, const choices& open) {
      const std::uint32_t below = left.count_below(wanted[place]);
      if ((below == open.closer ? open.closing : open.joining) == 0)
        fail<std::invalid_argument>("the row is not in the space");
      index +=
          below > open.closer ? (open.joining * (below - 1)) + open.closing : open.joining * below;
      return below;
    });
    return index;
  }

  [[nodiscard]] std::size_t state_size() const override { return swapped_row::size_for(width()); }
  [[nodiscard]] std::size_t jump_cost() const override { return 32; }

  void start(const integer& index, row_span state) const override {
    integer rest = index;
    descend(state, [&](std::uint32_t /*place*/, unused_set& /*left*/, const choices& open) {
      const integer earlier = open.joining * open.closer;
      const bool is_later = rest >= earlier;
      if (is_later && rest < earlier + open.closing) {
        rest -= earlier;
        return open.closer;
      }
      auto [passed, within] =
          limb_access::divide(is_later ? rest - open.closing : rest, open.joining);
      rest = std::move(within);
      return static_cast<std::uint32_t>(passed.to_uint64()) + (is_later ? 1 : 0);
    });
  }

  void step(row_span state, bool forward) const override {
    swapped_row(state, width()).step(forward ? 1 : UINT32_MAX, table_);
  }

  void walk(row_span state, rows_out out, std::size_t rows) const override {
    swapped_row row(state, width());
    out.visit([&]<class T>(T* data) {
      const const_row_span entries = state.first(width());
      for (std::size_t r = 0; r < rows; ++r) {
        if (r > 0) row.step(1, table_);
        data = std::ranges::transform(entries, data, [](std::uint32_t entry) {
                 return static_cast<T>(entry);
               }).out;
      }
    });
  }

 private:
  struct choices {
    /// How many items that are left come before the one that closes a cycle.
    std::uint32_t closer;
    /// The rows after that one, and after each other.
    const integer& closing;
    const integer& joining;
  };

  /// `choose(place, items left, choices)` gives how many of those come before the place's item.
  template <class Choose>
  void descend(row_span state, Choose choose) const {
    swapped_row row(state, width());
    row.reset(closers_);
    unused_set left(width());
    for (std::uint32_t place = 0; place < width(); ++place) {
      if (place % 256 == 255) checkpoint({"jumping", place, width()});
      const choices open{left.count_below(row[place]), table_.at(place + 1, row.swaps()),
                         table_.at(place + 1, row.swaps() + 1)};
      row.fill(place, left.take(choose(place, left, open)));
    }
  }

  std::vector<std::uint32_t> closers_;
  stirling_table table_;
};

}  // namespace

std::shared_ptr<const numbering> count_by_stirling(counting_job& job) {
  const rule_set& rules = job.rules;
  const setting& space = rules.space();
  if (!rules.orders_all_by({&swaps_rule, &cycles_rule})) return nullptr;
  whole_range swaps = swaps_allowed(rules);
  const pin_map pins = *rules.pins();
  open_paths paths(rules);
  for (const auto& [place, symbol] : pins) {
    if (paths.fill(place, symbol) == 0) swaps = swaps.less(1);
  }
  if (swaps.is_empty()) return make_empty(rules.plain());

  unused_set unpinned(space.symbols);
  for (const auto& [place, symbol] : pins) unpinned.remove(symbol);
  std::vector<std::uint32_t> closers = paths.empty_places();
  for (std::uint32_t& each : closers) each = unpinned.count_below(paths.row[each]);
  stirling_table table(closers.size(), swaps, job.limit);
  if (table.at(0, 0) == 0) return make_empty(rules.plain());
  auto rows = std::make_shared<const swap_numbering>(std::move(closers), std::move(table));
  return pins.empty() ? rows : insert_pins(rows, pins, space.symbols, true);
}

}  // namespace permdex::detail
