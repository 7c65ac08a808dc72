#include "rounds/first_rounds.hpp"

#include <algorithm>

#include "base/errors.hpp"

namespace permdex::detail {

/// A league's second half has its games in the order of the first, so no two come close together.
std::optional<first_rounds::row> first_rounds::return_games(const row_list& so_far) const {
  const description& shape = source_.shape();
  const std::size_t cycle = shape.width - 1 + (shape.width % 2);
  if (!is_league(shape) || earlier_.size() + so_far.size() < cycle) return std::nullopt;
  const row& games = so_far.size() < cycle ? earlier_[earlier_.size() + so_far.size() - cycle]
                                           : so_far[so_far.size() - cycle];
  row playing = games;
  const bool has_all = games.size() == shape.width &&
                       std::erase(playing, sitting_out) == shape.groups->left_over &&
                       std::ranges::max(playing) < shape.groups->most_groups;
  return has_all && shape.groups->can_finish(group_sizes_in(playing)) ? std::optional{games}
                                                                      : std::nullopt;
}

/// With `by_turns`, those who have had fewest rest. Where a party finds no room, it is `absent`.
first_rounds::row first_rounds::deal(const group_model& model, bool by_turns) {
  const group_plan& plan = model.plan;
  const meeting_table& rests = *table_of(tables_, meeting::rest);
  row order = in_any_order(plan.items, luck_);
  const row luck_of = in_any_order(plan.items, luck_);
  std::erase_if(order, [&](std::uint32_t item) { return model.leader_of(item) != item; });
  std::ranges::sort(order, {}, [&](std::uint32_t item) {
    return std::pair{by_turns ? rests.at(0, item).times : 0, luck_of[item]};
  });
  row made(plan.items, absent);
  row rooms = plan.sizes;
  rooms.push_back(plan.left_over);
  const auto seat = [&](std::uint32_t leader, std::uint32_t group) {
    const const_row_span party = model.party_of(leader);
    if (made[leader] != absent || party.size() > rooms[group]) return;
    rooms[group] -= party.size();
    for (const std::uint32_t item : party)
      made[item] = group == plan.most_groups ? sitting_out : group;
  };
  for (std::uint32_t group = 0; group < rooms.size(); ++group) {
    if (group < plan.most_groups && plan.sizes[group] > 1) continue;
    for (const std::uint32_t leader : order) seat(leader, group);
  }
  std::ranges::sort(order, std::greater{}, [&](std::uint32_t item) {
    return std::pair{model.party_of(item).size(), luck_of[item]};
  });
  const row groups = in_any_order(plan.most_groups, luck_);
  for (const std::uint32_t leader : order)
    seat(leader, std::ranges::max(groups, {}, [&](std::uint32_t group) { return rooms[group]; }));
  return made;
}

/// Of the rules it keeps only `together`.
first_rounds::row first_rounds::dealt_by_turns() {
  const group_plan& plan = *source_.shape().groups;
  const group_model model(rules_.of_kind(group_rule), plan);
  constexpr int most_tries = 1'000;
  for (int tries = 0; tries < most_tries; ++tries) {
    if (row made = deal(model, tries < most_tries / 2); std::ranges::count(made, absent) == 0)
      return made;
  }
  fail<std::invalid_argument>("those who are kept together were not found to fit ",
                              plan.most_groups, " groups of ", plan.most_size,
                              ": split a party, or change the groups");
}

void first_rounds::give_sides(row& groups) {
  const group_plan& plan = *source_.shape().groups;
  row sizes(plan.most_groups);
  for (const std::uint32_t group : groups) {
    if (group != sitting_out) ++sizes[group];
  }
  row seated(plan.most_groups);
  for (const std::uint32_t item : in_any_order(plan.items, luck_)) {
    if (const std::uint32_t group = groups[item]; group != sitting_out)
      groups[item] = (2 * group) + (sizes[group] % 2 == 0 ? seated[group]++ % 2 : 0);
  }
}

first_rounds::row first_rounds::next(const row_list& so_far) {
  const description& shape = source_.shape();
  std::optional<row> made = return_games(so_far);
  if (!made && design_.empty() && earlier_.empty())
    design_ = known_design(shape, table_of(tables_, meeting::in_turn) != nullptr, luck_);
  if (!made && !design_.empty()) {
    made = std::move(design_.back());
    design_.pop_back();
  }
  if (!made && !shape.groups) {
    const meeting_table* places = table_of(tables_, meeting::at_place);
    const meeting_table* duties = table_of(tables_, meeting::duty);
    if (places != nullptr || duties != nullptr)
      made = least_used_places(places != nullptr
                                   ? *places
                                   : meeting_table(meeting::at_place, duties->items, shape.width),
                               duties, luck_);
  }
  if (!made && table_of(tables_, meeting::rest) != nullptr &&
      (shape.groups->left_over > 0 || shape.rules.empty()))
    made = dealt_by_turns();
  const bool sits_out = shape.groups && shape.groups->left_over > 0;
  if (!made || (!sits_out && rules_.first_broken(rules_.all(), *made) != nullptr))
    source_.draw_approximately(luck_.words(), made.emplace(shape.width).data());
  if (shape.groups && !sits_out) shape.groups->number_by_size(*made);
  if (tables_[0].has_sides) give_sides(*made);
  return *std::move(made);
}

}  // namespace permdex::detail
