// Shortest augmenting paths. Each line in turn gets a column, by the cheapest way to move others
// on.

#include <numeric>

#include "base/watch.hpp"
#include "best/proofs.hpp"
#include "counting/model/compiled_rules.hpp"
#include "random/draws.hpp"
#include "rules/groups/group_terms.hpp"

namespace permdex::detail {
namespace {

constexpr std::uint32_t nobody = UINT32_MAX;

/// Places, and a seat for each copy of a symbol. Groups have more seats than items, if their sizes
/// can differ, so there the places past the items are fillers, which take only spare seats.
struct seating {
  struct seat {
    std::uint32_t symbol;
    bool is_spare = false;
  };

  std::vector<std::uint32_t> places;
  std::vector<seat> seats;
};

seating seating_of(const setting& space, dice& luck) {
  seating made;
  for (std::uint32_t symbol = 0; symbol < space.symbols; ++symbol) {
    const std::uint32_t most =
        space.groups ? space.groups->most_of(symbol) : space.copies_of(symbol);
    for (std::uint32_t copy = 0; copy < std::min<std::size_t>(most, space.width); ++copy)
      made.seats.push_back({symbol, space.groups && copy >= space.groups->least_of(symbol)});
  }
  made.places.resize(space.groups ? made.seats.size() : space.width);
  std::iota(made.places.begin(), made.places.end(), 0U);
  // So that ties favour none.
  shuffle(luck.words(), made.places.data(), made.places.size());
  for (std::size_t at = made.seats.size(); at > 1; --at)
    std::swap(made.seats[at - 1], made.seats[luck.below(at)]);
  return made;
}

/// Finds nothing if a score is too large for a Cost.
template <class Cost>
finding assign_in(const objective& goal, const seating& plan,
                  const std::vector<class_set>& allowed) {
  const std::size_t width = goal.space->width;
  const int128 most = assignment<Cost>::barred / (4 * int128{plan.places.size() + 1});
  std::vector<Cost> costs;
  costs.reserve(plan.places.size() * plan.seats.size());
  for (const std::uint32_t place : plan.places) {
    for (const auto [symbol, is_spare] : plan.seats) {
      const bool may_sit =
          place >= width ? is_spare : allowed.empty() || allowed[place].has(symbol);
      const int128 score = place >= width ? 0 : goal.score_at(place, symbol);
      if (score > most || score < -most) return {};
      costs.push_back(may_sit ? static_cast<Cost>(score) : assignment<Cost>::barred);
    }
  }
  const assignment<Cost> found(costs, plan.places.size(), plan.seats.size());
  if (found.column_of.size() < plan.places.size()) return {.is_proved = true};
  symbol_row row(width);
  for (std::size_t at = 0; at < plan.places.size(); ++at) {
    if (plan.places[at] < width) row[plan.places[at]] = plan.seats[found.column_of[at]].symbol;
  }
  return {row, true};
}

std::vector<class_set> allowed_groups(const rule_set& rules, bool& is_all) {
  const setting& space = rules.space();
  std::vector<class_set> allowed(space.width, class_set(space.symbols, true));
  is_all = rules.of_kind(machine_rule).empty();
  for (const rule_data* rule : rules.of_kind(group_rule)) {
    const group_terms& terms = *rule->terms;
    is_all = is_all && terms.parties.empty() && terms.feuds.empty() && terms.totals.empty();
    class_set named(space.symbols);
    if (!terms.at_name.empty()) named.add(terms.name);
    for (const std::uint32_t item : terms.at_name)
      terms.is_pin ? allowed[item].keep_only(named) : allowed[item].remove(named);
  }
  return allowed;
}

template <class Cost>
struct way {
  Cost length;
  std::uint32_t column;
  std::uint32_t from;
};

/// Offers each column the way from this line. Returns the nearest, a free one if they tie, and its
/// length.
template <class Cost>
std::pair<std::size_t, Cost> shorten(std::span<way<Cost>> ways, std::uint32_t line,
                                     const Cost* costs, Cost start, const std::vector<Cost>& prices,
                                     const std::vector<std::uint32_t>& line_of) {
  std::size_t nearest = 0;
  Cost reach = assignment<Cost>::barred;
  for (std::size_t at = 0; at < ways.size(); ++at) {
    way<Cost>& each = ways[at];
    const Cost length = start + costs[each.column] - prices[each.column];
    if (length < each.length) each = {length, each.column, line};
    if (each.length > reach || (each.length == reach && line_of[each.column] != nobody)) continue;
    reach = each.length;
    nearest = at;
  }
  return {nearest, reach};
}

}  // namespace

template <class Cost>
assignment<Cost>::assignment(const std::vector<Cost>& costs, std::size_t lines, std::size_t columns)
    : column_of(lines, nobody), line_prices(lines), column_prices(columns) {
  std::vector<std::uint32_t> line_of(columns, nobody);
  // The columns that have not been reached are the first `open` of these.
  std::vector<way<Cost>> ways(columns);
  std::vector<std::uint32_t> from(columns);
  for (std::uint32_t first = 0; first < lines; ++first) {
    checkpoint({"proving", first, lines});
    for (std::uint32_t column = 0; column < columns; ++column)
      ways[column] = {barred, column, first};
    std::size_t open = columns;
    Cost reach = 0;
    for (std::uint32_t line = first; line != nobody; line = line_of[ways[open].column]) {
      const auto [nearest, length] =
          shorten(std::span{ways}.first(open), line, &costs[line * columns],
                  reach - line_prices[line], column_prices, line_of);
      reach = length;
      if (reach > barred / 2) {
        column_of.clear();
        return;
      }
      std::swap(ways[nearest], ways[--open]);
    }
    line_prices[first] += reach;
    for (const way<Cost>& each : std::span{ways}.subspan(open)) {
      if (line_of[each.column] != nobody) line_prices[line_of[each.column]] += reach - each.length;
      column_prices[each.column] -= reach - each.length;
      from[each.column] = each.from;
    }
    for (std::uint32_t column = ways[open].column; column != nobody;)
      column = std::exchange(column_of[line_of[column] = from[column]], column);
  }
}

template struct assignment<int128>;

std::vector<class_set> allowed_by_place(const rule_set& rules, bool& is_all) {
  if (rules.space().groups) return allowed_groups(rules, is_all);
  budget limit(limits::rule_bytes, limits::rule_steps);
  compiled_rules machines(rules, merging::none, limit);
  automaton_builder& parts = machines.parts();
  is_all = parts.machines.empty() && !parts.supply && !parts.impossible;
  return std::move(parts.by_place);
}

finding prove_by_assignment(const goal_set& job, budget /*limit*/, dice& luck) {
  const setting& space = job.rules.space();
  if (job.goals.size() != 1 || job.goals[0].kind != objective::of::places ||
      (!space.groups && (space.reuses || space.sorted || !job.rules.plain().kind->picks_freely)))
    return {};
  const std::uint64_t seats = space.groups && !space.groups->is_by_name
                                  ? std::uint64_t{space.symbols} * space.groups->most_size
                                  : job.shape.items();
  if (seats * (space.groups ? seats : space.width) > limits::table_scores) return {};
  bool is_all = false;
  const std::vector<class_set> allowed = allowed_by_place(job.rules, is_all);
  if (!is_all) return {};
  const seating plan = seating_of(space, luck);
  const finding found = assign_in<std::int64_t>(job.goals[0], plan, allowed);
  return found.is_proved ? found : assign_in<int128>(job.goals[0], plan, allowed);
}

}  // namespace permdex::detail
