#include "rules/groups/group_records.hpp"

#include <algorithm>
#include <numeric>
#include <utility>

namespace permdex::detail {

record_book::record_book(rule_span rules, const group_plan& plan, budget& limit)
    : model_(rules, plan), limit_(limit), pages_(plan.items + std::size_t{1}) {
  limit.charge(plan.items * (sizeof(page) + 200));
  std::size_t totals = 0;
  for (const rule_data* rule : rules) {
    if (rule->terms->totals.size() > 1 && rule->terms->totals[0].weights.empty())
      keyed_totals_.emplace_back(totals, totals + rule->terms->totals.size());
    totals += rule->terms->totals.size();
  }
  for (std::size_t at = 0; at < totals; ++at) {
    if (model_.totals[at]->is_level) levels_.push_back(at);
  }
  add_large_cliques(rules);
  bind_followers();
  paths_->at_place.resize(plan.items);
  open_page(0);
  paths_->fresh = {plan.is_named ? record_paths::dead : number_of(empty_group(0), 0)};
  std::vector<group_record> named;
  for (std::uint32_t name = 0; plan.is_named && name < plan.most_groups; ++name)
    named.push_back(empty_group(name));
  for (std::uint32_t item = 0; item < plan.items; ++item) {
    const std::uint32_t leader = model_.leader_of(item);
    const auto& bound = paths_->bound[leader];
    for (const group_terms* terms : model_.by_name[item]) {
      if (bound) is_impossible_ |= (bound->item_or_name == terms->name) != terms->is_pin;
      if (!bound) named[terms->name].barred.push_back(leader);
    }
  }
  for (group_record& each : named) std::ranges::sort(each.barred);
  for (std::uint32_t item = 0; item < plan.items; ++item) {
    if (const auto& bound = paths_->bound[item]; bound && model_.leader_of(item) == item)
      is_impossible_ |= !join_party(named[bound->item_or_name], item);
  }
  for (group_record& each : named) paths_->first.push_back(number_of(std::move(each), 0));
  is_impossible_ |= std::ranges::count(paths_->first, record_paths::dead) > 0;
}

// As totals too, they show long before their turn that too few groups will have room for them.
void record_book::add_large_cliques(rule_span rules) {
  constexpr std::size_t most_cliques = 200;
  std::vector<const item_set*> found;
  for (const rule_data* rule : rules) {
    for (const feud& each : rule->terms->feuds) {
      if (each.xs.size() > 2 && each.xs == each.ys) found.push_back(&each.xs);
    }
  }
  const std::size_t skipped = found.size() - std::min(found.size(), most_cliques);
  for (const item_set* items : std::span{found}.subspan(skipped)) {
    cliques_.push_back(
        std::make_unique<const group_total>(group_total{.items = *items, .most = 1}));
    model_.add(*cliques_.back());
  }
}

void record_book::bind_followers() {
  paths_->bound.resize(model_.plan.items);
  for (std::uint32_t item = 0; item < model_.plan.items; ++item) {
    const std::uint32_t leader = model_.leader_of(item);
    if (leader != item) paths_->bound[item] = {leader, false};
    for (const group_terms* terms : model_.by_name[item]) {
      if (terms->is_pin) paths_->bound[leader] = {terms->name, true};
    }
    is_impossible_ |= model_.party_of(item).size() > model_.plan.most_size;
    for (const item_set* rivals :
         model_.party_of(item).size() > 1 ? model_.rivals[item] : std::vector<const item_set*>{}) {
      is_impossible_ |= std::ranges::any_of(*rivals, [&](std::uint32_t other) {
        return other != item && model_.leader_of(other) == leader;
      });
    }
  }
}

void record_book::open_page(std::size_t place) {
  page& made = pages_[place];
  if (!made.left.empty()) return;
  made.left = place == 0 ? std::vector<int128>(model_.totals.size() + 1) : pages_[place - 1].left;
  const auto count_party = [&](std::uint32_t leader, int sign) {
    if (paths_->bound[leader]) return;
    for (const std::uint32_t item : model_.party_of(leader)) {
      made.left[0] += sign;
      for (const auto& [total, weight] : model_.weights[item])
        made.left[total + 1] += sign * weight;
    }
  };
  if (place > 0) count_party(static_cast<std::uint32_t>(place - 1), -1);
  for (std::uint32_t item = 0; place == 0 && item < model_.plan.items; ++item) count_party(item, 1);
  made.bytes = made.left.size() * sizeof(int128);
  for (const group_total* total : model_.totals) {
    if (total->weights.empty()) continue;
    limit_.work(10 * total->items.size());
    made.reaches.push_back(reach_of(*total, place));
    made.bytes += 2 * made.reaches.back().lowest.size() * sizeof(int128);
  }
  limit_.charge(made.bytes);
}

record_book::sum_reach record_book::reach_of(const group_total& total, std::size_t place) const {
  std::vector<int128> weights;
  for (std::size_t at = 0; at < total.items.size(); ++at) {
    const std::uint32_t leader = model_.leader_of(total.items[at]);
    if (leader >= place && !paths_->bound[leader]) weights.push_back(total.weights[at]);
  }
  // The items that it leaves out weigh nothing.
  weights.resize(static_cast<std::size_t>(
      std::min<int128>(pages_[place].left[0], weights.size() + model_.plan.most_size)));
  std::ranges::sort(weights);
  sum_reach reach;
  for (std::size_t at = 0; at < std::min<std::size_t>(weights.size(), model_.plan.most_size);
       ++at) {
    const int128 large = weights[weights.size() - 1 - at];
    reach.lowest.push_back(reach.lowest.back() + weights[at]);
    reach.highest.push_back(reach.highest.back() + large);
    reach.negatives += weights[at] < 0 ? 1 : 0;
    reach.positives += large > 0 ? 1 : 0;
  }
  return reach;
}

group_record record_book::empty_group(std::uint32_t name) const {
  const group_plan& plan = model_.plan;
  group_record group{
      .lacks = {{plan.least_of(name), plan.most_of(name)}},
      .barred = {},
      .held = std::vector<std::uint32_t>(levels_.size() + (plan.needs_list() ? 1 : 0))};
  for (const group_total* total : model_.totals) group.lacks.push_back({total->least, total->most});
  return group;
}

bool record_book::join_party(group_record& group, std::uint32_t leader) const {
  if (std::ranges::binary_search(group.barred, leader)) return false;
  const auto take = [&](std::size_t at, int128 weight) {
    group.lacks[at] = {group.lacks[at].least - weight, group.lacks[at].most - weight};
  };
  for (const std::uint32_t item : model_.party_of(leader)) {
    take(0, 1);
    if (model_.plan.needs_list()) ++group.held[0];
    for (const auto& [total, weight] : model_.weights[item]) {
      take(total + 1, weight);
      // Only a varying number of groups has levels, so there is no list.
      if (model_.totals[total]->is_level)
        ++group.held[static_cast<std::size_t>(std::ranges::find(levels_, total) - levels_.begin())];
    }
    for (const item_set* rivals : model_.rivals[item]) {
      for (const std::uint32_t other : *rivals) group.barred.push_back(model_.leader_of(other));
    }
  }
  std::ranges::sort(group.barred);
  return true;
}

bool record_book::trim(group_record& group, std::size_t place) const {
  const page& now = pages_[place];
  const auto narrow = [&](std::size_t at, int128 least, int128 most) {
    group_record::lack& own = group.lacks[at];
    own = {std::max(own.least, least), std::min(own.most, most)};
    return own.least <= own.most;
  };
  if (!narrow(0, 0, now.left[0])) return false;
  const auto [need, room] = group.lacks[0];
  auto reach = now.reaches.begin();
  for (std::size_t at = 1; at < group.lacks.size(); ++at) {
    if (model_.totals[at - 1]->weights.empty()) {
      const int128 others = now.left[0] - now.left[at];
      if (!narrow(at, std::max<int128>(need - others, 0), std::min(room, now.left[at])))
        return false;
      continue;
    }
    const auto within = [&, need = need, room = room](std::size_t items) {
      return static_cast<std::size_t>(std::clamp<int128>(items, need, room));
    };
    if (!narrow(at, reach->lowest[within(reach->negatives)],
                reach->highest[within(reach->positives)]))
      return false;
    ++reach;
  }
  // The keys of one rule share the group's room.
  for (const auto& [first, end] : keyed_totals_) {
    int128 spare = room;
    for (std::size_t at = first; at < end; ++at) spare -= group.lacks[at + 1].least;
    for (std::size_t at = first; at < end; ++at) {
      if (!narrow(at + 1, 0, group.lacks[at + 1].least + spare)) return false;
    }
  }
  group.barred.erase(std::ranges::unique(group.barred).begin(), group.barred.end());
  std::erase_if(group.barred, [&, room = room](std::uint32_t leader) {
    return leader < place || paths_->bound[leader] || model_.party_of(leader).size() > room;
  });
  return true;
}

std::uint32_t record_book::number_of(group_record group, std::size_t place) {
  const std::uint64_t bytes = 200 + (group.lacks.size() * sizeof(group_record::lack)) +
                              (group.barred.size() * sizeof(std::uint32_t));
  limit_.work(bytes / 2);
  if (!trim(group, place)) return record_paths::dead;
  if (group.lacks[0].most == 0 && group.held.empty()) return record_paths::full;
  page& own = pages_[place];
  const auto [entry, is_new] = own.numbers.try_emplace(std::move(group), own.records.size());
  if (is_new) {
    limit_.charge(bytes);
    own.bytes += bytes - sizeof(record_paths::fates);
    own.records.push_back(&entry->first);
    if (place < paths_->at_place.size()) paths_->at_place[place].emplace_back();
  }
  return entry->second;
}

record_paths::fates record_book::fates_of(std::size_t place, std::uint32_t number) {
  record_paths::fates& found = paths_->at_place[place][number];
  if (found.passed != record_paths::unknown) return found;
  open_page(place + 1);
  group_record joined = at(place, number);
  const std::uint32_t passed = number_of(joined, place + 1);
  if (paths_->bound[place]) return found = {passed, passed};
  const bool can_join = join_party(joined, static_cast<std::uint32_t>(place));
  return found = {passed, can_join ? number_of(std::move(joined), place + 1) : record_paths::dead};
}

std::uint32_t record_book::fresh_at(std::size_t place) {
  std::vector<std::uint32_t>& fresh = paths_->fresh;
  while (fresh.size() <= place) {
    open_page(fresh.size());
    fresh.push_back(fresh.back() == record_paths::dead
                        ? record_paths::dead
                        : fates_of(fresh.size() - 1, fresh.back()).passed);
  }
  return fresh[place];
}

void record_book::forget(std::size_t place) {
  fresh_at(place + 1);
  limit_.refund(pages_[place].bytes);
  pages_[place] = {};
}

}  // namespace permdex::detail
