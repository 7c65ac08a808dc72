#include "counting/tally.hpp"

#include <algorithm>
#include <utility>

#include "arithmetic/limbs.hpp"
#include "base/watch.hpp"
#include "families/empty.hpp"
#include "numbering/jobs.hpp"
#include "numbering/row_checks.hpp"

namespace permdex::detail {

std::uint32_t tally::owner_of(const integer& share) {
  std::uint32_t low = 0;
  for (std::uint32_t high = symbols_; high - low > 1;) {
    const std::uint32_t middle = low + ((high - low) / 2);
    (shares_below(middle) <= share ? low : high) = middle;
  }
  return low;
}

integer shares_by_kind::below(std::uint32_t symbol, const_row_span copies_left) const {
  small_buffer<std::uint64_t, 64> copies(of_kind.size(), 0);
  for (std::uint32_t each = 0; each < symbol; ++each) {
    if (kind_of[each] != none) copies[kind_of[each]] += copies_left.empty() ? 1 : copies_left[each];
  }
  integer shares;
  for (std::size_t kind = 0; kind < copies.size(); ++kind) {
    if (copies[kind] > 0) shares += of_kind[kind] * copies[kind];
  }
  return shares;
}

placed_pins::placed_pins(const rule_set& rules) : later(*rules.pins()) {
  for (; !later.empty() && later.begin()->first == leading.size(); later.erase(later.begin()))
    leading.push_back(later.begin()->second);
  for (auto pin = later.rbegin();
       pin != later.rend() && pin->first + trailing.size() + 1 == rules.space().width; ++pin)
    trailing.push_back(pin->second);
}

pin_map placed_pins::all() const {
  pin_map pins = later;
  for (std::size_t place = 0; place < leading.size(); ++place) pins[place] = leading[place];
  return pins;
}

namespace {

/// The places of a row that have no pin, in order.
class free_places {
 public:
  free_places(std::size_t width, const pin_map& pins) : model_(width) {
    for (std::size_t place = 0; place < model_.size(); ++place) {
      const auto pin = pins.find(place);
      (pin == pins.end() ? free_ : pinned_).push_back(place);
      if (pin != pins.end()) model_[place] = pin->second;
    }
  }

  [[nodiscard]] std::size_t size() const { return free_.size(); }
  std::size_t operator[](std::size_t at) const { return free_[at]; }
  [[nodiscard]] std::span<const std::size_t> all() const { return free_; }

  /// A row that is right at the other places.
  [[nodiscard]] row_buffer model() const { return row_buffer(model_); }
  [[nodiscard]] bool keeps_pins(const_row_span row) const {
    return std::ranges::all_of(pinned_, [&](std::size_t at) { return row[at] == model_[at]; });
  }

 private:
  std::vector<std::uint32_t> model_;
  std::vector<std::size_t> free_;
  std::vector<std::size_t> pinned_;
};

/// The rows that start with some prefix, as they fall to the shares of its next place.
class row_share {
 public:
  row_share(const integer& rows, const integer& shares) : rows_(rows), shares_(shares) {
    // Mostly a share is a whole number of rows, and that spares a long division for each use.
    auto [each, spare] = limb_access::divide(rows, shares);
    if (spare == 0) rows_of_one_ = std::move(each);
  }

  [[nodiscard]] integer rows_of(const integer& shares) const {
    return rows_of_one_ ? *rows_of_one_ * shares : rows_ * shares / shares_;
  }
  [[nodiscard]] integer share_of(const integer& row) const {
    return rows_of_one_ ? row / *rows_of_one_ : row * shares_ / rows_;
  }

 private:
  const integer& rows_;
  const integer& shares_;
  std::optional<integer> rows_of_one_;
};

class tally_numbering final : public numbering, public stepper {
 public:
  tally_numbering(const rule_set& rules, const placed_pins& pins, tally_maker start, integer count)
      : numbering(rules.plain().symbols(), rules.plain().width, known_count{std::move(count)}),
        stepper(this),
        start_(std::move(start)),
        leading_(pins.leading),
        free_(width(), pins.all()) {}

  void unrank(const integer& index, rows_out out) const override {
    row_buffer row = free_.model();
    integer rest = index;
    descend([&](tally& prefix, std::size_t place, const row_share& rows) {
      const std::uint32_t symbol = row[place] = prefix.owner_of(rows.share_of(rest));
      integer earlier = prefix.shares_below(symbol);
      rest -= rows.rows_of(earlier);
      return std::pair{symbol, std::move(earlier)};
    });
    out.store(row.data(), width());
  }

  [[nodiscard]] integer rank(rows_in in) const override {
    row_buffer row(width());
    in.load(row);
    check_entries(row, symbols());
    if (!free_.keeps_pins(row)) refuse_row();
    integer index;
    descend([&](tally& prefix, std::size_t place, const row_share& rows) {
      integer earlier = prefix.shares_below(row[place]);
      index += rows.rows_of(earlier);
      return std::pair{row[place], std::move(earlier)};
    });
    return index;
  }

  void step(row_span state, bool forward) const override {
    tail last(*this, state);
    last.step(forward);
  }
  [[nodiscard]] std::size_t jump_cost() const override { return 4; }

  void walk(row_span state, rows_out out, std::size_t rows) const override {
    tail last(*this, state);
    for (std::size_t r = 0; r < rows; ++r) {
      if (r > 0) last.step(true);
      (out + (r * width())).store(state.data(), width());
    }
  }

  void last_with_prefix(row_span state, std::size_t depth) const override {
    const auto first = static_cast<std::size_t>(std::ranges::lower_bound(free_.all(), depth) -
                                                free_.all().begin());
    const std::unique_ptr<tally> prefix = replayed(state, first);
    for (const std::size_t place : free_.all().subspan(first))
      prefix->take(state[place] = prefix->owner_of(prefix->open() - 1));
  }

 private:
  /// The tallies of a row's last few places, which is mostly all that a step changes.
  class tail {
   public:
    tail(const tally_numbering& rows, row_span row) : rows_(rows), row_(row) {}

    void step(bool forward) {
      checkpoint();
      const free_places& free = rows_.free_;
      for (std::size_t back = 1;; ++back) {
        if (back > opened_.size() && !lengthen()) return step_by_index(forward);
        const std::size_t at = opened_.size() - back;
        tally& prefix = *opened_[at].prefix;
        std::uint32_t& entry = row_[free[free.size() - back]];
        const integer edge = prefix.shares_below(entry + (forward ? 1 : 0));
        if (edge == (forward ? opened_[at].shares : 0)) continue;
        entry = prefix.owner_of(forward ? edge : edge - 1);
        for (std::size_t next = at + 1; next < opened_.size(); ++next) {
          open_after(next - 1);
          const opened& made = opened_[next];
          row_[place_of(next)] = made.prefix->owner_of(forward ? 0 : made.shares - 1);
        }
        return;
      }
    }

   private:
    struct opened {
      std::unique_ptr<tally> prefix;
      integer shares;
    };

    [[nodiscard]] std::size_t place_of(std::size_t at) const {
      return rows_.free_[rows_.free_.size() - opened_.size() + at];
    }
    void open_after(std::size_t at) {
      opened& next = opened_[at + 1];
      next.prefix = opened_[at].prefix->copy();
      next.prefix->take(row_[place_of(at)]);
      next.shares = next.prefix->open();
    }

    /// Returns false if that would take too much memory.
    bool lengthen() {
      constexpr std::size_t most_places = 64;
      if (opened_.size() >= most_places) return false;
      opened_.resize(std::min(std::max<std::size_t>(2 * opened_.size(), 4), rows_.free_.size()));
      opened_[0].prefix = rows_.replayed(row_, rows_.free_.size() - opened_.size());
      opened_[0].shares = opened_[0].prefix->open();
      for (std::size_t at = 0; at + 1 < opened_.size(); ++at) open_after(at);
      return true;
    }

    void step_by_index(bool forward) {
      opened_.clear();
      rows_.stepper::step(row_, forward);
    }

    const tally_numbering& rows_;
    row_span row_;
    std::vector<opened> opened_;
  };

  [[noreturn]] static void refuse_row() {
    fail<std::invalid_argument>("the row is not in the space");
  }

  /// Of the row up to this many of its free places.
  [[nodiscard]] std::unique_ptr<tally> replayed(const_row_span row, std::size_t places) const {
    std::unique_ptr<tally> prefix = start_();
    for (const std::uint32_t symbol : leading_) prefix->take(symbol);
    for (const std::size_t place : free_.all().first(places)) prefix->take(row[place]);
    return prefix;
  }

  /// `choose(prefix, place, rows)` gives each free place's symbol and the shares below that.
  template <class Choose>
  void descend(Choose choose) const {
    const std::unique_ptr<tally> prefix = replayed({}, 0);
    integer rows = count();
    for (const std::size_t place : free_.all()) {
      checkpoint({"jumping", place, width()});
      const integer shares = prefix->open();
      const row_share share(rows, shares);
      const auto [symbol, earlier] = choose(*prefix, place, share);
      rows = share.rows_of(prefix->shares_below(symbol + 1) - earlier);
      if (rows == 0) refuse_row();
      prefix->take(symbol);
    }
  }

  tally_maker start_;
  std::vector<std::uint32_t> leading_;
  free_places free_;
};

}  // namespace

std::shared_ptr<const numbering> number_by_tally(const rule_set& rules, const placed_pins& pins,
                                                 tally_maker start) {
  const std::unique_ptr<tally> prefix = start();
  for (const std::uint32_t symbol : pins.leading) {
    prefix->open();
    if (prefix->shares_below(symbol) == prefix->shares_below(symbol + 1))
      return make_empty(rules.plain());
    prefix->take(symbol);
  }
  integer count = prefix->ways();
  if (count == 0) return make_empty(rules.plain());
  return std::make_shared<tally_numbering>(rules, pins, std::move(start), std::move(count));
}

}  // namespace permdex::detail
