// A tabu search. Each turn finds some entries that are at fault, and makes the best change to one
// of them that does not undo a recent one. A rule may be broken on the way, at a price.

#include "rounds/round_search.hpp"

#include <algorithm>
#include <array>
#include <numeric>
#include <optional>
#include <set>
#include <utility>

#include "base/mix.hpp"
#include "base/watch.hpp"
#include "local_search/group_proposals.hpp"
#include "rounds/meeting_meter.hpp"

namespace permdex::detail {
namespace {

// These were tuned on groups of 3 to 5 out of 18 to 30, near the most rounds that are known.
constexpr std::size_t most_faults = 40;
/// A change cannot be undone for up to this many turns.
constexpr std::uint64_t longest_bar = 4;
/// After this many turns with no gain, each round gets about one change at random.
constexpr std::uint64_t usual_patience = 1'500;
/// A search for even turns alone may take this long, beyond what balanced meetings took.
constexpr std::uint64_t steps_for_turns = 200'000'000;

using row_range = std::span<std::vector<std::uint32_t>>;

/// With a symbol for each side of each group, and of one more for those who sit out.
setting with_seats(setting space, bool has_sides) {
  auto plan = std::make_shared<group_plan>(*space.groups);
  plan->side_bits = has_sides ? 1 : 0;
  space.symbols = (plan->most_groups + 1) << plan->side_bits;
  space.groups = std::move(plan);
  return space;
}

class round_search {
 public:
  round_search(const rule_set& rules, std::span<meeting_table> tables, row_range start, dice& luck)
      : keeps_seats_(tables[0].has_sides || tables.back().kind == meeting::rest),
        space_(keeps_seats_ ? with_seats(rules.space(), tables[0].has_sides) : rules.space()),
        out_(keeps_seats_ ? space_.groups->most_groups << space_.groups->side_bits : sitting_out),
        tables_(tables),
        luck_(luck),
        width_(static_cast<std::uint32_t>(space_.width)),
        places_(width_) {
    std::iota(places_.begin(), places_.end(), 0U);
    const bool is_metered = std::ranges::any_of(rules.all(), [&](const rule_data* rule) {
      const bool is_kept_by_swaps = space_.groups ? !space_.groups->sizes.empty() : space_.round;
      return !is_idle(*rule) && (!rule->is_of_family || !is_kept_by_swaps);
    });
    if (is_metered) metered_.loose.assign(rules.all().begin(), rules.all().end());
    for (std::vector<std::uint32_t> row : start) {
      for (meeting_table& table : tables) table.add(row, -1);
      std::ranges::replace(row, sitting_out, out_);
      auto own = std::make_unique<meeting_meter>(space_, tables, row, out_);
      meetings_.push_back(own.get());
      searched_row::meters scores;
      scores.push_back(std::move(own));
      breaches_ += static_cast<std::int64_t>(
          rounds_.emplace_back(space_, metered_, row, std::move(scores)).breaches());
    }
    if (space_.groups) model_.emplace(rules.of_kind(group_rule), *space_.groups);
    if (model_ && is_metered && !keeps_seats_ &&
        (model_->parties.has_repeats() || space_.groups->sizes.empty()))
      others_.emplace(*model_);
  }

  bool run(row_range best, round_effort effort) {
    constexpr standing none{INT64_MAX};
    standing least = breaches_ > 0 ? none : standing_for(effort);
    std::int64_t least_lately = cost();
    std::uint64_t most_steps = effort.steps;
    // Of a few short rounds, the nearest may lie far from others that cost as little.
    const std::uint64_t entries = best.size() * width_;
    const std::uint64_t patience =
        effort.wants_nearest ? std::min(usual_patience, 2 + best.size() + (entries * entries / 8))
                             : usual_patience;
    for (std::uint64_t gained_at = 0; (least[0] > 0 || least[1] > 0) && steps_ < most_steps;
         ++turn_) {
      if (turn_ % 64 == 0) checkpoint({"searching", steps_, most_steps});
      if (least != none && least[effort.wants_nearest ? 1 : 0] == 0)
        most_steps = std::min(most_steps, (2 * steps_) + steps_for_turns);
      if (turn_ - gained_at > patience) {
        shaken_until_ = turn_ + rounds_.size();
        least_lately = INT64_MAX;
        gained_at = turn_;
      }
      take_turn(effort.wants_nearest && turn_ % 4 == 0);
      adjust_price();
      if (breaches_ > 0 || turn_ < shaken_until_) continue;
      if (cost() < least_lately) gained_at = turn_;
      least_lately = std::min(least_lately, cost());
      if (standing_for(effort) >= least) continue;
      least = standing_for(effort);
      for (const std::uint32_t round : std::exchange(changed_, {})) best[round] = row_of(round);
    }
    go_back_to(best);
    return least != none;
  }

 private:
  struct spot {
    std::uint32_t round;
    std::uint32_t place;
  };
  struct choice {
    std::int64_t cost = INT64_MAX;
    std::uint64_t ties = 0;
    std::uint32_t round = 0;
    row_change change{};
  };

  /// The costs of meetings and of turns, and then the meetings that never happen.
  using standing = std::array<std::int64_t, 3>;

  [[nodiscard]] standing standing_for(const round_effort& effort) const {
    standing now{};
    for (const meeting_table& table : tables_) {
      now[table.is_of_turns() == effort.wants_nearest ? 0 : 1] += table.cost();
      now[2] += table.is_of_turns() ? 0 : table.unmet();
    }
    return now;
  }
  [[nodiscard]] std::int64_t cost() const {
    std::int64_t sum = 0;
    for (const meeting_table& table : tables_) sum += table.cost();
    return sum;
  }
  [[nodiscard]] std::vector<std::uint32_t> row_of(std::uint32_t round) const {
    std::vector<std::uint32_t> row(width_);
    std::ranges::replace_copy(rounds_[round].row(), row.begin(), out_, sitting_out);
    return row;
  }
  [[nodiscard]] std::int64_t breaches_in(std::uint32_t round) const {
    return static_cast<std::int64_t>(rounds_[round].breaches());
  }
  std::uint32_t any_below(std::size_t bound) {
    return static_cast<std::uint32_t>(luck_.below(bound));
  }

  void adjust_price() {
    if (turn_ % 16 > 0) return;
    price_ = breaches_ > 0 ? std::min<std::int64_t>(price_ + 1 + (price_ / 8), 1'000'000)
                           : std::max<std::int64_t>(price_ - 1, 1);
  }

  /// In the tables alone.
  void go_back_to(row_range best) {
    for (const std::uint32_t round : changed_) {
      for (meeting_table& table : tables_) {
        table.add(row_of(round), -1);
        table.add(best[round], 1);
      }
    }
  }

  void take_turn(bool seeks_rare) {
    find_faults(seeks_rare);
    best_.cost = INT64_MAX;
    for (const spot fault : faults_) {
      model_ ? try_swaps_of_parties(fault) : try_changes_of_order(fault);
      if (!others_) continue;
      for (std::uint32_t left = 4 + (width_ / 4); left > 0; --left) {
        if (others_->next(rounds_[fault.round], luck_, change_)) consider(fault.round);
      }
    }
    if (best_.cost == INT64_MAX) return;
    breaches_ -= breaches_in(best_.round);
    rounds_[best_.round].apply(best_.change);
    breaches_ += breaches_in(best_.round);
    changed_.insert(best_.round);
    const std::uint64_t until = turn_ + 1 + luck_.below(longest_bar);
    for (std::size_t at = 0; at < best_.change.places.size(); ++at)
      barred_until(best_.round, best_.change.places[at], best_.change.symbols[at]) = until;
  }

  /// Entries in meetings that are too frequent, or in rounds that break a rule. Failing those, an
  /// item of a meeting that is too rare.
  void find_faults(bool seeks_rare) {
    faults_.clear();
    const std::uint32_t first_round = any_below(rounds_.size());
    const std::uint32_t first_place = any_below(width_);
    if (turn_ < shaken_until_) return faults_.push_back({first_round, first_place});
    for (std::uint32_t turn = 0; turn < rounds_.size() && faults_.size() < most_faults; ++turn) {
      const auto round = static_cast<std::uint32_t>((first_round + turn) % rounds_.size());
      for (std::uint32_t at = 0; at < width_ && faults_.size() < most_faults; ++at) {
        const std::uint32_t place = at + first_place - (at + first_place < width_ ? 0 : width_);
        bool is_at_fault = at < 4 && rounds_[round].breaches() > 0;
        meetings_[round]->for_each_meeting_at(
            rounds_[round].row(), place,
            [&](const meeting_table& table, std::uint32_t a, std::uint32_t b) {
              is_at_fault |= table.at(a, b).fall < 0;
              ++steps_;
            });
        if (is_at_fault) faults_.push_back({round, place});
      }
    }
    if (faults_.empty() || seeks_rare) find_rare_meeting(first_round);
  }

  void find_rare_meeting(std::uint32_t first_round) {
    std::uint32_t item = 0;
    std::uint64_t found = 0;
    for (const meeting_table& table : tables_) {
      table.for_each([&](std::uint32_t a, std::uint32_t b, const meeting_table::cell& each) {
        if (each.rise < 0 && luck_.below(++found) == 0)
          item = table.is_mutual() && luck_.below(2) == 0 ? a : b;
        ++steps_;
      });
    }
    for (std::uint32_t turn = 0; turn < std::min(rounds_.size(), most_faults); ++turn) {
      const auto round = static_cast<std::uint32_t>((first_round + turn) % rounds_.size());
      const std::uint32_t place = model_ ? item : place_of(round, item);
      faults_.push_back({round, place < width_ ? place : any_below(width_)});
    }
  }

  /// Past the last, if it has none.
  [[nodiscard]] std::uint32_t place_of(std::uint32_t round, std::uint32_t item) const {
    return rounds_[round].uses_of(item) > 0 ? rounds_[round].place_of(item) : width_;
  }

  void try_swaps_of_parties(spot fault) {
    const meeting_meter& meetings = *meetings_[fault.round];
    const const_row_span row = rounds_[fault.round].row();
    const std::uint32_t x = fault.place;
    const bool has_parties = model_->parties.has_repeats();
    const std::int64_t most_mended = price_ * breaches_in(fault.round);
    steps_ += width_ * (2 + std::uint64_t{width_ / space_.symbols});
    for (std::uint32_t y = 0; y < width_; ++y) {
      if (keeps_seats_ && row[x] != row[y] && exchange_seats(row, x, y)) consider(fault.round);
      if (keeps_seats_ || row[x] == row[y] || (has_parties && model_->leader_of(y) != y)) continue;
      std::optional<std::int64_t> known;
      if (!has_parties || model_->party_of(x).size() + model_->party_of(y).size() == 2)
        known = meetings.cost_of_swap(row, x, y);
      if (known && *known - most_mended > best_.cost && turn_ >= shaken_until_) continue;
      change_.clear();
      change_.send(model_->party_of(x), row[y]);
      change_.send(model_->party_of(y), row[x]);
      consider(fault.round, known);
    }
  }

  /// Puts into `change_` that x and y change places, each with its party. Others from the same
  /// groups make up the numbers, so every side keeps its size. Returns false if there are none.
  bool exchange_seats(const_row_span row, std::uint32_t x, std::uint32_t y) {
    change_.clear();
    const std::uint32_t bits = space_.groups->side_bits;
    if (row[x] >> bits == row[y] >> bits ||
        model_->party_of(x).size() + model_->party_of(y).size() == 2) {
      change_.swap(row, x, y);
      return true;
    }
    std::vector<std::uint32_t> fewer(model_->party_of(x).begin(), model_->party_of(x).end());
    std::vector<std::uint32_t> more(model_->party_of(y).begin(), model_->party_of(y).end());
    if (fewer.size() > more.size()) fewer.swap(more);
    const std::uint32_t first = any_below(width_);
    for (std::uint32_t at = 0; at < width_ && fewer.size() < more.size(); ++at) {
      const std::uint32_t item = (first + at) % width_;
      if (row[item] >> bits == row[fewer[0]] >> bits && item != fewer[0] &&
          model_->party_of(item).size() == 1)
        fewer.push_back(item);
    }
    steps_ += width_;
    for (std::size_t at = 0; at < fewer.size(); ++at) change_.swap(row, fewer[at], more[at]);
    return fewer.size() == more.size();
  }

  /// Another item takes the place; and where neighbours count, a stretch from there is reversed.
  void try_changes_of_order(spot fault) {
    const const_row_span row = rounds_[fault.round].row();
    const std::uint32_t first_free = space_.round ? 1 : 0;
    const std::uint32_t place = fault.place;
    if (place < first_free) return;
    const bool has_neighbours = space_.round || table_of(tables_, meeting::in_turn) != nullptr;
    for (std::uint32_t item = first_free; item < space_.symbols; ++item) {
      const std::uint32_t other = place_of(fault.round, item);
      if (other == place) continue;
      change_.clear();
      other < width_ ? change_.swap(row, place, other) : change_.add(place, item);
      consider(fault.round);
      const auto [first, last] = std::minmax(place, other);
      if (!has_neighbours || last == width_ || last < first + 3) continue;
      change_.clear();
      change_.reverse(row, const_row_span{places_}.subspan(first, last - first + 1));
      consider(fault.round);
    }
  }

  std::uint64_t& barred_until(std::uint32_t round, std::uint32_t place, std::uint32_t entry) {
    return barred_[mix((((std::uint64_t{round} << 16U) | place) << 16U) | entry) % barred_.size()];
  }

  /// Weighs `change_`. `known` is what it adds to the cost of the meetings, if that is known.
  void consider(std::uint32_t number, std::optional<std::int64_t> known = {}) {
    searched_row& round = rounds_[number];
    steps_ += 10;
    if (!known) {
      known = static_cast<std::int64_t>(round.score_after(change_, 0) - round.score(0));
      steps_ += change_.places.size() * (16 + (model_ ? 8 * width_ / space_.symbols : 0));
    }
    const bool is_shaking = turn_ < shaken_until_;
    std::int64_t added = is_shaking ? 0 : *known;
    if (added - (price_ * breaches_in(number)) > best_.cost) return;
    const bool is_barred =
        barred_until(number, change_.places.front(), change_.symbols.front()) > turn_ ||
        barred_until(number, change_.places.back(), change_.symbols.back()) > turn_;
    if (is_barred && cost() + *known > 0) return;
    added += price_ * static_cast<std::int64_t>(round.breaches_after(change_) - round.breaches());
    steps_ += 40 * round.effort_of(change_.places.size());
    if (added > best_.cost) return;
    best_.ties = added == best_.cost ? best_.ties + 1 : 1;
    best_.cost = added;
    if (luck_.below(best_.ties) > 0) return;
    best_.round = number;
    best_.change = change_;
  }

  /// Whether every change must leave each group and side its size.
  bool keeps_seats_;
  setting space_;
  /// The entry of those who sit out.
  std::uint32_t out_;
  std::span<meeting_table> tables_;
  dice& luck_;
  std::uint32_t width_;
  std::vector<std::uint32_t> places_;
  /// None, if a swap cannot break a rule.
  metered_rules metered_;
  std::vector<searched_row> rounds_;
  std::vector<const meeting_meter*> meetings_;
  std::optional<group_model> model_;
  /// For groups that swaps alone cannot take everywhere.
  std::optional<group_proposals> others_;

  std::uint64_t steps_ = 0;
  std::uint64_t turn_ = 0;
  /// Until then, changes are picked at random.
  std::uint64_t shaken_until_ = 0;
  /// Of all rounds, and the price of each, which rises while there are any.
  std::int64_t breaches_ = 0;
  std::int64_t price_ = 2;
  /// Since the best.
  std::set<std::uint32_t> changed_;
  /// When an entry may come back to a place of a round, by a hash of those.
  std::vector<std::uint64_t> barred_ = std::vector<std::uint64_t>(4'096);
  std::vector<spot> faults_;
  row_change change_;
  choice best_;
};

}  // namespace

bool search_for_rounds(const rule_set& rules, std::span<meeting_table> tables, row_range rounds,
                       round_effort effort, dice& luck) {
  return round_search(rules, tables, rounds, luck).run(rounds, effort);
}

}  // namespace permdex::detail
