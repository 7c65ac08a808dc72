#include "best/scorers.hpp"

#include <numeric>

#include <permdex/detail/small_buffer.hpp>

#include "rules/groups/group_terms.hpp"

namespace permdex::detail {
namespace {

using of = objective::of;

/// For a goal whose own move is a swap. `Own::cost_of_swap(row, x, y)` is what one would add.
template <class Own>
class swapping_scorer : public scorer {
  friend Own;
  explicit swapping_scorer(bool keeps_notes) : scorer(keeps_notes) {}

 public:
  bool offer(const searched_row& at, dice& luck, int128 most, row_change& change) final {
    steps += 4;
    const const_row_span row = at.row();
    const Own& own = static_cast<Own&>(*this);
    const auto [x, y] = own.two_places(row.size(), luck);
    if (row[x] == row[y] || own.cost_of_swap(row, x, y) > most) return false;
    change.swap(row, x, y);
    return true;
  }

  static std::pair<std::uint32_t, std::uint32_t> two_places(std::uint64_t width, dice& luck) {
    const std::uint64_t word = luck.word();
    return {((word >> 32U) * width) >> 32U, ((word & UINT32_MAX) * width) >> 32U};
  }
};

class places_scorer final : public swapping_scorer<places_scorer> {
 public:
  explicit places_scorer(const objective& goal) : swapping_scorer(false), goal_(goal) {}

  void note(const_row_span row, std::size_t place, int sign) override {
    total += sign * goal_.score_at(place, row[place]);
  }
  [[nodiscard]] int128 cost_of_swap(const_row_span row, std::uint32_t x, std::uint32_t y) const {
    return goal_.score_at(x, row[y]) + goal_.score_at(y, row[x]) - goal_.score_at(x, row[x]) -
           goal_.score_at(y, row[y]);
  }

 private:
  const objective& goal_;
};

/// Its moves are stretches of the row, which it reverses or moves along.
class stretch_scorer : public scorer {
 public:
  explicit stretch_scorer(const objective& goal)
      : scorer(false),
        space_(*goal.space),
        symbols_(space_.symbols + std::size_t{1}),
        costs_(symbols_ * symbols_),
        places_(space_.width) {
    std::iota(places_.begin(), places_.end(), 0U);
    for (std::size_t at = 0; at < costs_.size(); ++at) {
      if (std::max(at / symbols_, at % symbols_) < space_.symbols)
        costs_[at] = goal.score(at / symbols_, at % symbols_);
    }
  }

 protected:
  /// One symbol past the others stands for what is beyond an end, and costs nothing.
  [[nodiscard]] int128 cost(std::uint32_t from, std::uint32_t to) const {
    return costs_[(std::min(from, space_.symbols) * symbols_) + std::min(to, space_.symbols)];
  }
  [[nodiscard]] const_row_span stretch(std::size_t first, std::size_t end) const {
    return const_row_span{places_}.subspan(first, end - first);
  }

  const setting& space_;

 private:
  std::size_t symbols_;
  cost_list costs_;
  std::vector<std::uint32_t> places_;
};

/// Each move brings an entry beside one of the few that are cheapest for it.
class neighbours_scorer final : public stretch_scorer {
 public:
  explicit neighbours_scorer(const objective& goal)
      : stretch_scorer(goal), nearest_(space_.symbols) {
    constexpr std::size_t most_near = 8;
    has_moves = !space_.has_copies && space_.width > 2;
    for (std::uint32_t from = 0; from < space_.symbols; ++from) {
      std::vector<std::pair<int128, std::uint32_t>> others;
      for (std::uint32_t to = 0; to < space_.symbols; ++to) {
        is_symmetric_ = is_symmetric_ && cost(from, to) == cost(to, from);
        if (to != from) others.emplace_back(cost(from, to), to);
      }
      std::ranges::sort(others);
      // Those that tie with the last are as near, wherever they stand in the list.
      for (const auto& [own, to] : others) {
        if (nearest_[from].size() < most_near || own == cost(from, nearest_[from].back()))
          nearest_[from].push_back(to);
      }
    }
  }

  void note(const_row_span row, std::size_t place, int sign) override {
    if (row.size() > 1)
      total += sign * (cost(before(row, place), row[place]) + cost(row[place], at(row, place + 1)));
  }

  bool offer(const searched_row& searched, dice& luck, int128 most, row_change& change) override {
    steps += 9;
    const const_row_span row = searched.row();
    const std::size_t place = luck.below(row.size());
    const std::uint32_t near = nearest_[row[place]][luck.below(nearest_[row[place]].size())];
    if (searched.uses_of(near) == 0) return false;
    const std::size_t other = searched.place_of(near);
    const std::uint64_t bits = luck.word();
    if (is_symmetric_ && (bits & 1U) != 0) {
      const std::size_t shift = (bits >> 1U) & 1U;
      const std::size_t first = std::min(place, other) + shift;
      const std::size_t end = std::max(place, other) + shift;
      if (end < first + 2 || (space_.round && first == 0) ||
          cost(before(row, first), row[end - 1]) + cost(row[first], at(row, end)) -
                  join_at(row, first) - join_at(row, end) >
              most)
        return false;
      change.reverse(row, stretch(first, end));
      return true;
    }
    // A stretch that starts with the other comes after the entry, or one that ends with the entry
    // before the other.
    const std::size_t length = (bits & 12U) == 0 ? luck.length(row.size()) : 1 + ((bits >> 4U) % 3);
    std::array<std::size_t, 3> cuts{place + 1, other,
                                    (bits & 2U) != 0 ? other + length : place + 1 - length};
    std::ranges::sort(cuts);
    const auto [first, middle, end] = cuts;
    if (first == middle || middle == end || end > row.size() || (space_.round && first == 0) ||
        cost(before(row, first), row[middle]) + cost(row[end - 1], row[first]) +
                cost(row[middle - 1], at(row, end)) - join_at(row, first) - join_at(row, middle) -
                join_at(row, end) >
            most)
      return false;
    change.rotate(row, stretch(first, end), middle - first);
    return true;
  }

 private:
  [[nodiscard]] std::uint32_t at(const_row_span row, std::size_t place) const {
    if (place < row.size()) return row[place];
    return space_.round ? row[0] : hole;
  }
  [[nodiscard]] std::uint32_t before(const_row_span row, std::size_t place) const {
    if (place > 0) return row[place - 1];
    return space_.round ? row.back() : hole;
  }
  [[nodiscard]] int128 join_at(const_row_span row, std::size_t place) const {
    return cost(before(row, place), at(row, place));
  }

  std::vector<std::vector<std::uint32_t>> nearest_;
  bool is_symmetric_ = true;
};

class order_scorer final : public stretch_scorer {
 public:
  using stretch_scorer::stretch_scorer;

  void note(const_row_span row, std::size_t place, int sign) override {
    int128 own = 0;
    for (std::size_t other = 0; other < place; ++other) own += cost(row[other], row[place]);
    for (std::size_t other = place + 1; other < row.size(); ++other)
      own += cost(row[place], row[other]);
    total += sign * own;
    steps += row.size() / 2;
  }

  /// One entry moves past some others.
  bool offer(const searched_row& at, dice& luck, int128 most, row_change& change) override {
    const const_row_span row = at.row();
    const std::size_t length = 1 + luck.length(row.size() - 1);
    const std::size_t first = luck.below(row.size() - length + 1);
    const std::size_t ahead = luck.below(2) == 0 ? 1 : length - 1;
    int128 added = 0;
    for (const std::uint32_t early : row.subspan(first, ahead)) {
      for (const std::uint32_t late : row.subspan(first + ahead, length - ahead))
        added += cost(late, early) - cost(early, late);
    }
    steps += 6 + length;
    if (added <= most) change.rotate(row, stretch(first, first + length), ahead);
    return !change.empty();
  }
};

class mates_scorer final : public swapping_scorer<mates_scorer> {
 public:
  explicit mates_scorer(const objective& goal)
      : swapping_scorer(true),
        goal_(goal),
        groups_(goal.space->symbols),
        ties_(goal.space->width),
        in_group_(ties_.size() * groups_) {
    for (std::uint32_t item = 0; item < ties_.size(); ++item) {
      for (std::uint32_t other = 0; other < ties_.size(); ++other) {
        if (other != item && between(item, other) != 0)
          ties_[item].emplace_back(other, between(item, other));
      }
    }
  }

  void note(const_row_span row, std::size_t item, int sign) override {
    total += sign * in_group_[(item * groups_) + row[item]];
    for (const auto& [other, cost] : ties_[item])
      in_group_[(other * groups_) + row[item]] += sign * cost;
    steps += ties_[item].size() / 2;
  }
  [[nodiscard]] int128 cost_of_swap(const_row_span row, std::uint32_t x, std::uint32_t y) const {
    const int128* of_x = &in_group_[x * groups_];
    const int128* of_y = &in_group_[y * groups_];
    return of_x[row[y]] - of_x[row[x]] + of_y[row[x]] - of_y[row[y]] - (2 * between(x, y));
  }

 private:
  [[nodiscard]] int128 between(std::uint32_t x, std::uint32_t y) const {
    return goal_.score(x, y) + goal_.score(y, x);
  }

  const objective& goal_;
  std::size_t groups_;
  std::vector<std::vector<std::pair<std::uint32_t, int128>>> ties_;
  /// What each item would cost beside the members of each group.
  cost_list in_group_;
};

/// Only the farthest group has a part in the total, so the guide adds up the squares of them all.
class imbalance_scorer final : public swapping_scorer<imbalance_scorer> {
 public:
  explicit imbalance_scorer(const objective& goal)
      : swapping_scorer(true),
        goal_(goal),
        offsets_(goal.offsets->of_item),
        sums_(goal.space->symbols),
        sizes_(sums_.size()),
        by_value_(offsets_.size()) {
    std::iota(by_value_.begin(), by_value_.end(), 0U);
    std::ranges::sort(by_value_, {},
                      [&](std::uint32_t item) { return std::pair{offsets_[item], item}; });
    const integer largest =
        integer(std::max(std::ranges::max(offsets_), -std::ranges::min(offsets_))) *
        offsets_.size();
    shift_ = std::max<int>(static_cast<int>(largest.bit_width()) - 42, 0);
    for (std::uint32_t size = 0; size <= offsets_.size(); ++size)
      weights_.push_back(size == 0
                             ? 0
                             : std::min<std::int64_t>(
                                   16 * std::int64_t{goal.space->groups->most_size} / size, 1'024));
  }

  void note(const_row_span row, std::size_t item, int sign) override {
    guide_ -= square(row[item], 0);
    sums_[row[item]] += sign * offsets_[item];
    sizes_[row[item]] += sign;
    guide_ += square(row[item], 0);
  }
  void settle(const_row_span /*row*/) override {
    // Dividing is slow, so the farthest is found by multiplying.
    std::size_t far = 0;
    const auto size_of = [&](std::size_t group) { return std::max(sums_[group], -sums_[group]); };
    for (std::size_t group = 1; group < sums_.size(); ++group) {
      if (sizes_[far] == 0 || size_of(group) * sizes_[far] > size_of(far) * sizes_[group])
        far = group;
    }
    total = goal_.sign * goal_.distance(sums_[far], sizes_[far]);
    steps += 5 + sums_.size();
  }
  /// Once the groups are nearly even, only swaps of near values can help.
  [[nodiscard]] std::pair<std::uint32_t, std::uint32_t> two_places(std::uint64_t width,
                                                                   dice& luck) const {
    const std::uint64_t gap = luck.length(width - 1);
    const std::uint64_t first = luck.below(width - gap);
    return {by_value_[first], by_value_[first + gap]};
  }
  [[nodiscard]] int128 guide() const override { return goal_.sign > 0 ? guide_ : total; }
  [[nodiscard]] int128 cost_of_swap(const_row_span row, std::uint32_t x, std::uint32_t y) const {
    const int128 moved = offsets_[y] - offsets_[x];
    return goal_.sign < 0 ? 0
                          : square(row[x], moved) + square(row[y], -moved) - square(row[x], 0) -
                                square(row[y], 0);
  }

 private:
  [[nodiscard]] int128 square(std::uint32_t group, int128 more) const {
    const std::int64_t mean =
        static_cast<std::int64_t>((sums_[group] + more) >> shift_) * weights_[sizes_[group]];
    return int128{mean} * mean;
  }

  const objective& goal_;
  const cost_list& offsets_;
  cost_list sums_;
  std::vector<std::uint32_t> sizes_;
  std::vector<std::uint32_t> by_value_;
  /// For each size, what turns a sum into about a mean, once it is shifted to fit a word.
  std::vector<std::int64_t> weights_;
  int shift_;
  int128 guide_ = 0;
};

/// The items, or in an order the symbols, whose moves can make or break a wish; or none, for any.
std::vector<std::uint32_t> named_by(const rule_data& rule, const setting& space) {
  std::vector<std::uint32_t> named;
  const auto add = [&](const_row_span some) {
    named.insert(named.end(), some.begin(), some.end());
  };
  if (rule.terms) {
    if (!rule.terms->totals.empty() && !space.groups->has_fixed_number()) return {};
    add(rule.terms->at_name);
    std::ranges::for_each(rule.terms->parties, add);
    for (const feud& each : rule.terms->feuds)
      std::ranges::for_each(std::array{each.xs, each.ys}, add);
    for (const group_total& each : rule.terms->totals) add(each.items);
  } else if (!rule.kind->names_all_items && rule.kind->arguments != rule_kind::takes::labels) {
    add(rule.numbers);
    for (std::uint32_t key = 0; key < rule.key_of.size(); ++key) add(rule.key_of.members(key));
  }
  return named;
}

/// Judges again just the wishes that a change has touched.
class wishes_scorer final : public scorer {
 public:
  explicit wishes_scorer(const objective& goal)
      : scorer(true),
        goal_(goal),
        space_(*goal.space),
        of_item_(space_.groups ? space_.width : space_.symbols),
        states_(goal.wishes.size()) {
    has_moves = false;
    for (std::uint32_t at = 0; at < states_.size(); ++at) {
      const std::vector<std::uint32_t> named = named_by(*goal.wishes[at].rule, space_);
      for (const std::uint32_t item : named) of_item_[item].push_back(at);
      if (named.empty() && !goal.wishes[at].rule->is_always_kept) of_any_.push_back(at);
      touch(at);
    }
  }

  void note(const_row_span row, std::size_t place, int /*sign*/) override {
    for (const std::uint32_t at : of_item_[space_.groups ? place : row[place]]) touch(at);
  }
  void settle(const_row_span row) override {
    for (const std::uint32_t at : of_any_) touch(at);
    for (const std::uint32_t at : touched_) {
      const wish& each = goal_.wishes[at];
      const bool is_broken = is_broken_in(row, *each.rule);
      weight_ += each.weight * ((is_broken ? 1 : 0) - (states_[at].is_broken ? 1 : 0));
      states_[at] = {is_broken, false};
    }
    steps += touched_.size() * (10 + (row.size() / 8));
    touched_.clear();
    total = weight_;
  }

 private:
  struct state {
    bool is_broken = false;
    bool is_touched = false;
  };

  void touch(std::uint32_t at) {
    if (!std::exchange(states_[at].is_touched, true)) touched_.push_back(at);
  }
  [[nodiscard]] bool is_broken_in(const_row_span row, const rule_data& rule) const {
    if (!rule.terms || rule.terms->totals.empty() || space_.groups->has_fixed_number())
      return !rule.kind->keeps(rule, space_, row);
    // A search leaves gaps among the numbers of its groups.
    row_buffer numbered(row);
    space_.groups->renumber(numbered);
    return !rule.kind->keeps(rule, space_, numbered);
  }

  const objective& goal_;
  const setting& space_;
  std::vector<std::vector<std::uint32_t>> of_item_;
  std::vector<std::uint32_t> of_any_;
  std::vector<state> states_;
  std::vector<std::uint32_t> touched_;
  int128 weight_ = 0;
};

class whole_row_scorer final : public scorer {
 public:
  explicit whole_row_scorer(const objective& goal) : scorer(false), goal_(goal) {
    has_moves = false;
  }

  void settle(const_row_span row) override {
    total = goal_.cost(row);
    steps += 2 * row.size();
  }

 private:
  const objective& goal_;
};

}  // namespace

std::unique_ptr<scorer> scorer_for(const objective& goal) {
  if (goal.kind == of::places) return std::make_unique<places_scorer>(goal);
  if (goal.kind == of::neighbours) return std::make_unique<neighbours_scorer>(goal);
  if (goal.kind == of::order) return std::make_unique<order_scorer>(goal);
  if (goal.kind == of::mates) return std::make_unique<mates_scorer>(goal);
  if (goal.kind == of::imbalance) return std::make_unique<imbalance_scorer>(goal);
  if (goal.kind == of::wishes) return std::make_unique<wishes_scorer>(goal);
  return std::make_unique<whole_row_scorer>(goal);
}

}  // namespace permdex::detail
