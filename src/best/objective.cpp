#include "best/objective.hpp"

#include <map>
#include <numeric>

#include "arithmetic/range_checks.hpp"
#include "arithmetic/ratios.hpp"

namespace permdex::detail {
namespace {

using of = objective::of;
using takes = rule_kind::takes;

/// Calls `use(part, items)` on each wish that one stands for.
template <class Use>
void split_wish(const rule_data& whole, std::uint32_t symbols, Use use) {
  const takes arguments = whole.kind->arguments;
  if (arguments == takes::row) {
    for (std::uint32_t line = 0; line < whole.sets(); ++line) {
      rule_data part = whole;
      part.numbers.assign(whole.set(line).begin(), whole.set(line).end());
      part.ends.assign(line, 0);
      part.ends.resize(whole.sets(), static_cast<std::uint32_t>(part.numbers.size()));
      if (!part.numbers.empty()) use(std::move(part), {line});
    }
    return;
  }
  const bool is_for_each = arguments == takes::nothing ||
                           (whole.kind->has_one_set() && (whole.keys || whole.is_about_all));
  if (whole.kind->view == rule_kind::sees::symbols || !is_for_each) return use(whole, {});
  const key_table keys = whole.keys ? *whole.keys : numbered(std::views::iota(0U, symbols));
  std::map<std::uint32_t, symbol_row> members;
  for (std::uint32_t symbol = 0; symbol < keys.of_symbol.size(); ++symbol) {
    if (keys.of_symbol[symbol] != key_table::no_key &&
        (whole.is_about_all || !whole.kind->has_one_set() ||
         std::ranges::binary_search(whole.numbers, symbol)))
      members[keys.of_symbol[symbol]].push_back(symbol);
  }
  for (const auto& [key, own] : members) {
    key_table only{.of_symbol = symbol_row(keys.of_symbol.size(), key_table::no_key),
                   .by_list = keys.by_list};
    for (const std::uint32_t symbol : own) only.of_symbol[symbol] = 0;
    rule_data part = whole;
    part.keys = std::make_shared<const key_table>(std::move(only));
    use(std::move(part), own);
  }
}

description with_wishes_split(description shape, std::vector<broken_wish>& names) {
  const std::uint64_t symbols = shape.groups ? shape.width : shape.symbols();
  check_limit("the number of items under a goal", symbols, limits::rule_items);
  std::size_t wishes = 0;
  for (const rule& each : std::exchange(shape.rules, {})) {
    const rule_data& written = data_of(each);
    if (!written.goal || written.goal->kind != aim::is::wish) {
      shape.rules.push_back(each);
      names.emplace_back();
      continue;
    }
    split_wish(written, static_cast<std::uint32_t>(symbols), [&](rule_data part, symbol_row items) {
      if (!items.empty())
        check_limit("the number of wishes times the items", names.size() * symbols,
                    limits::table_scores);
      shape.rules.push_back(make_rule(std::move(part)));
      names.push_back({wishes, std::move(items)});
    });
    ++wishes;
  }
  return shape;
}

of checked_table(const rule_data& rule, const setting& space) {
  const auto refuse = [&](const auto&... cause) {
    fail<std::invalid_argument>("the goal ", rule, cause...);
  };
  const bool is_places = rule.kind == &places_rule;
  if (rule.kind == &mates_rule && !space.groups)
    refuse(" is about groups, and these rows are none: use neighbours or order");
  if (space.groups && rule.kind != &mates_rule && !is_places)
    refuse(" has no meaning for groups, which put nothing in order: use mates");
  if (space.groups && is_places && !space.groups->is_named)
    refuse(" has a score for each group, and these have no names: give them names");
  const std::size_t lines = space.groups ? space.width : space.symbols;
  const std::size_t places = space.groups ? space.symbols : space.width;
  const std::size_t columns = is_places ? places : lines;
  const score_table& table = *rule.table;
  if (rule.may_overhang ? table.lines < lines || table.columns < columns
                        : table.lines != lines || (lines > 0 && table.columns != columns)) {
    refuse(" has ", table.lines, " lines of ", table.columns, " scores, but needs ", lines, " of ",
           columns, ": a line for each item, and a column for each ",
           is_places ? "place or group" : "item");
  }
  if (is_places) return of::places;
  if (rule.kind == &mates_rule) return of::mates;
  return rule.kind == &order_rule ? of::order : of::neighbours;
}

/// A group's sum is a whole number of steps, and so is off the mean by some part of one.
int128 least_imbalance(const objective& goal) {
  const group_plan& plan = *goal.space->groups;
  if (plan.sizes.empty() || plan.items == 0) return 0;
  const int128 step = plan.items;
  int128 floor = 0;
  for (const std::uint32_t size : plan.sizes) {
    const int128 over = ((size * goal.offsets->of_item[0] % step) + step) % step;
    // Of equal groups, some are above the mean and some below.
    const int128 off = plan.least_size == plan.most_size ? std::max(over, (step - over) % step)
                                                         : std::min(over, step - over);
    floor = std::max(floor, goal.distance(off, size));
  }
  return floor;
}

objective objective_of(const rule_data& rule, aim::is direction, const setting& space) {
  objective goal{.space = &space, .rule = &rule, .sign = direction == aim::is::most ? -1 : 1};
  if (rule.table) {
    goal.kind = checked_table(rule, space);
  } else if (rule.kind == &imbalance_rule) {
    goal.kind = of::imbalance;
    goal.offsets.emplace(rule, space.width);
    if (goal.sign > 0) goal.floor = least_imbalance(goal);
  } else {
    goal.kind = rule.sum ? of::places : of::statistic;
    if (!rule.sum) goal.floor = goal.sign > 0 ? int128{rule.least} : -int128{rule.most};
  }
  return goal;
}

/// The offset and size of the group whose mean is farthest from that of all.
std::pair<int128, std::uint32_t> farthest_group(const objective& goal, const_row_span row) {
  std::vector<std::pair<int128, std::uint32_t>> groups(std::max(goal.space->symbols, 1U));
  for (std::size_t item = 0; item < row.size(); ++item) {
    groups[row[item]].first += goal.offsets->of_item[item];
    ++groups[row[item]].second;
  }
  return std::ranges::max(groups, {},
                          [&](const auto& each) { return goal.distance(each.first, each.second); });
}

}  // namespace

int128 objective::cost(const_row_span row) const {
  if (kind == of::statistic) return sign * int128{rule->kind->value(*rule, *space, row)};
  if (kind == of::imbalance) {
    const auto [offset, size] = farthest_group(*this, row);
    return sign * distance(offset, size);
  }
  int128 total = 0;
  for (const wish& each : wishes)
    total += each.rule->kind->keeps(*each.rule, *space, row) ? 0 : each.weight;
  for (std::size_t place = 0; kind != of::wishes && place < row.size(); ++place) {
    if (kind == of::places) total += score_at(place, row[place]);
    if (kind == of::neighbours && place < space->neighbours())
      total += score(row[place], row[space->after(place, 1)]);
    for (std::size_t other = 0; kind == of::order && other < place; ++other)
      total += score(row[other], row[place]);
    for (std::size_t other = 0; kind == of::mates && other < row.size(); ++other)
      total += other != place && row[other] == row[place] ? score(place, other) : 0;
  }
  return total;
}

decimal objective::value(const_row_span row) const {
  const auto times = [](const decimal& unit, const integer& count, std::uint32_t parts = 1) {
    return decimal(unit.numerator() * count, unit.denominator() * parts);
  };
  if (kind == of::wishes) {
    integer kept = -cost(row);
    for (const wish& each : wishes) kept += each.weight;
    return times(wish_unit, kept);
  }
  if (kind == of::imbalance) {
    const auto [offset, size] = farthest_group(*this, row);
    return times(offsets->unit, std::max(offset, -offset), std::max(size, 1U));
  }
  if (rule->sum) return rule->sum->as_written(sign * cost(row));
  return times(rule->table ? rule->table->unit : 1, sign * cost(row));
}

goal_set::goal_set(const description& with_goals)
    : shape(with_wishes_split(with_goals, names_)), rules(shape) {
  std::vector<std::vector<decimal>> weights;
  for (const rule& each : with_goals.rules) {
    if (const auto& goal = data_of(each).goal)
      weights.resize(std::max<std::size_t>(weights.size(), goal->rank + 1));
  }
  goals.assign(weights.size(), {.space = &rules.space(), .floor = 0});
  for (std::size_t at = 0; at < shape.rules.size(); ++at) {
    const aim* purpose = data_of(shape.rules[at]).goal.get();
    if (purpose == nullptr) continue;
    if (purpose->kind != aim::is::wish) {
      goals[purpose->rank] = objective_of(*rules.in_order()[at], purpose->kind, rules.space());
      continue;
    }
    goals[purpose->rank].wishes.push_back({rules.in_order()[at], 0, names_[at]});
    weights[purpose->rank].push_back(purpose->weight);
  }
  for (std::size_t rank = 0; rank < goals.size(); ++rank) {
    const scaled_numbers whole(weights[rank], false, {.text = "a weight"}, limits::score_bits);
    for (std::size_t at = 0; at < whole.wholes.size(); ++at)
      goals[rank].wishes[at].weight = whole.wholes[at];
    goals[rank].wish_unit = {whole.unit, whole.scale};
  }
}

cost_list goal_set::costs(const_row_span row) const {
  cost_list found(goals.size());
  std::ranges::transform(goals, found.begin(),
                         [&](const objective& goal) { return goal.cost(row); });
  return found;
}

}  // namespace permdex::detail
