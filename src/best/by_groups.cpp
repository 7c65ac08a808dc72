// A state is the set of items that have a group, and the group of the first one that has none comes
// next. The machine that counts forgets who is in a group, so it could not add up their scores.

#include <bit>
#include <map>

#include "best/layers.hpp"
#include "rules/groups/group_terms.hpp"

namespace permdex::detail {
namespace {

using of = objective::of;
/// A bit for each item. A choice has the number of its kind of group above those.
using item_mask = std::uint64_t;
constexpr unsigned most_items = 56;

item_mask mask_of(const_row_span items) {
  item_mask mask = 0;
  for (const std::uint32_t item : items) mask |= item_mask{1} << item;
  return mask;
}

template <class Use>
void for_each_item(item_mask items, Use use) {
  for (; items != 0; items &= items - 1) use(static_cast<std::uint32_t>(std::countr_zero(items)));
}

/// A rule's terms, for judging one group.
class group_test {
 public:
  explicit group_test(const group_terms& terms) : terms_(&terms), named_(mask_of(terms.at_name)) {
    judges = named_;
    for (const item_set& party : terms.parties) {
      parties_.push_back(mask_of(party));
      judges |= item_mask{1} << party[0];
    }
    for (const feud& each : terms.feuds)
      judges |= feuds_.emplace_back(mask_of(each.xs), mask_of(each.ys)).first;
    for (const group_total& total : terms.totals) {
      auto& [items, weights] = totals_.emplace_back(mask_of(total.items), cost_list(most_items));
      int128 highest = 0;
      for (std::size_t at = 0; at < total.items.size(); ++at)
        highest += std::max<int128>(weights[total.items[at]] = total.weight(at), 0);
      if (total.least > 0 || total.most < 0) judges = ~item_mask{0};
      for (const std::uint32_t item : total.items)
        judges |= weights[item] < 0 || highest > total.most ? item_mask{1} << item : 0;
    }
  }

  [[nodiscard]] bool is_broken_by(item_mask group, std::uint32_t name) const {
    if ((group & judges) == 0) return false;
    if ((group & named_) != 0 && (name == terms_->name) != terms_->is_pin) return true;
    for (const item_mask party : parties_) {
      if ((group & party & (0 - party)) != 0 && (group & party) != party) return true;
    }
    for (const auto& [xs, ys] : feuds_) {
      if ((group & xs) != 0 && (group & ys) != 0 && !std::has_single_bit(group & (xs | ys)))
        return true;
    }
    for (std::size_t at = 0; at < totals_.size(); ++at) {
      int128 sum = 0;
      for_each_item(group & totals_[at].first,
                    [&](std::uint32_t item) { sum += totals_[at].second[item]; });
      if (sum < terms_->totals[at].least || sum > terms_->totals[at].most) return true;
    }
    return false;
  }

  /// Only a group with one of these can break it.
  item_mask judges;

 private:
  const group_terms* terms_;
  item_mask named_;
  std::vector<item_mask> parties_;
  std::vector<std::pair<item_mask, item_mask>> feuds_;
  std::vector<std::pair<item_mask, cost_list>> totals_;
};

class groups_model {
 public:
  groups_model(const goal_set& job, budget& limit)
      : layers(job.rules.space().symbols + std::size_t{1}),
        goals_(job.goals),
        plan_(*job.rules.space().groups),
        limit_(limit),
        placed_(layout.add(all_)),
        added_(goals_.size()) {
    for (const rule_data* rule : job.rules.all()) rules_.emplace_back(*rule->terms);
    for (std::size_t goal = 0; goal < goals_.size(); ++goal) {
      for (const wish& each : goals_[goal].wishes) {
        const group_test test(*each.rule->terms);
        // Several groups can break it, but it counts once.
        const field broken = layout.add(std::popcount(test.judges) > 1 ? 1 : 0);
        wishes_.push_back({test, goal, each.weight, broken});
      }
      least_.push_back(least_for_each_item(goals_[goal]));
    }
    find_kinds(job);
    start.resize(layout.words());
    next_ = start;
  }

  template <class Offer>
  void expand(const std::uint64_t* state, std::size_t layer, Offer offer) {
    const item_mask free = all_ & ~placed_.get(state);
    if (free == 0) {
      std::ranges::fill(added_, 0);
      std::ranges::fill(next_, 0);
      placed_.set(next_.data(), all_);
      return offer(next_.data(), 0, added_.data());
    }
    std::int64_t most_room = 0;
    std::int64_t least_room = 0;
    for (const kind& each : kinds_) {
      const auto unused = static_cast<std::int64_t>(each.names.size() - each.used.get(state));
      most_room += unused * each.most;
      least_room += unused * each.least;
    }
    const std::int64_t items = std::popcount(free);
    for (std::uint64_t which = 0; which < kinds_.size(); ++which) {
      const kind& own = kinds_[which];
      if (own.used.get(state) == own.names.size()) continue;
      const std::int64_t to_come = std::max<std::int64_t>(
          std::int64_t{plan_.least_groups} - 1 - static_cast<std::int64_t>(layer), 0);
      const std::int64_t needed =
          plan_.has_fixed_number() ? least_room - own.least : to_come * own.least;
      for (std::int64_t size = std::max(own.least, items - (most_room - own.most));
           size <= std::min(own.most, items - needed); ++size)
        for_each_subset(free & (0 - free), free & (free - 1), size - 1,
                        [&](item_mask group) { try_group(state, group, which, offer); });
    }
  }

  /// Groups of one kind take its names at random.
  [[nodiscard]] symbol_row row_of(std::span<const std::uint64_t> choices, dice& luck) {
    symbol_row row(plan_.items);
    for (kind& each : kinds_) shuffle(luck.words(), each.names.data(), each.names.size());
    for (const std::uint64_t choice : choices) {
      if (choice == 0) break;
      std::vector<std::uint32_t>& names = kinds_[choice >> most_items].names;
      for_each_item(choice & all_, [&](std::uint32_t item) { row[item] = names.back(); });
      names.pop_back();
    }
    plan_.renumber(row);
    return row;
  }

  std::size_t layers;
  state_layout layout;
  std::vector<std::uint64_t> start;

 private:
  /// Groups that nothing tells apart.
  struct kind {
    std::int64_t least;
    std::int64_t most;
    std::vector<std::uint32_t> names{};
    field used{};
  };
  struct group_wish {
    group_test test;
    std::size_t goal;
    int128 weight;
    field is_broken;
  };

  void find_kinds(const goal_set& job) {
    const bool has_places = std::ranges::count(goals_, of::places, &objective::kind) > 0;
    std::map<std::array<std::uint32_t, 3>, std::size_t> numbers;
    for (std::uint32_t name = 0; name < plan_.most_groups; ++name) {
      const bool is_named =
          has_places || std::ranges::any_of(job.rules.in_order(), [&](const rule_data* rule) {
            return rule->terms && !rule->terms->at_name.empty() && rule->terms->name == name;
          });
      const std::uint32_t least = plan_.needs_list() ? plan_.sizes[name] : plan_.least_of(name);
      const std::uint32_t most = plan_.needs_list() ? least : plan_.most_of(name);
      const auto [found, is_new] =
          numbers.try_emplace({least, most, is_named ? name + 1 : 0}, kinds_.size());
      if (is_new) kinds_.push_back({least, most});
      kinds_[found->second].names.push_back(name);
    }
    for (kind& each : kinds_) each.used = layout.add(each.names.size());
  }

  [[nodiscard]] static int128 between(const objective& goal, std::uint32_t item,
                                      std::uint32_t other) {
    return item == other ? 0 : goal.score(item, other) + goal.score(other, item);
  }

  /// What each pays at least, whatever its group. A pair's scores are paid by both.
  [[nodiscard]] cost_list least_for_each_item(const objective& goal) const {
    cost_list least(plan_.items);
    for (std::uint32_t item = 0; item < plan_.items; ++item) {
      cost_list costs;
      for (std::uint32_t name = 0; goal.kind == of::places && name < plan_.most_groups; ++name)
        least[item] =
            name == 0 ? goal.score(item, 0) : std::min(least[item], goal.score(item, name));
      for (std::uint32_t other = 0; goal.kind == of::mates && other < plan_.items; ++other) {
        if (other != item) costs.push_back(between(goal, item, other));
      }
      std::ranges::sort(costs);
      for (std::size_t at = 0; at < costs.size() && at + 1 < plan_.most_size; ++at)
        least[item] += at + 1 < plan_.least_size ? costs[at] : std::min<int128>(costs[at], 0);
    }
    return least;
  }

  template <class Use>
  static void for_each_subset(item_mask taken, item_mask others, std::int64_t more,
                              const Use& use) {
    if (more == 0) return use(taken);
    if (std::popcount(others) == more) return use(taken | others);
    for (; std::popcount(others) >= more; others &= others - 1)
      for_each_subset(taken | (others & (0 - others)), others & (others - 1), more - 1, use);
  }

  [[nodiscard]] int128 cost_of(std::size_t at, item_mask group, std::uint32_t name) const {
    const objective& goal = goals_[at];
    int128 cost = 0;
    for_each_item(goal.kind == of::wishes ? 0 : group, [&](std::uint32_t item) {
      cost += (goal.offsets ? goal.offsets->of_item[item] : -least_[at][item]) +
              (goal.kind == of::places ? goal.score(item, name) : 0);
      for_each_item(goal.kind == of::mates ? group >> item << item : 0,
                    [&](std::uint32_t other) { cost += 2 * between(goal, item, other); });
    });
    return goal.offsets ? goal.distance(cost, std::popcount(group)) : cost;
  }

  template <class Offer>
  void try_group(const std::uint64_t* state, item_mask group, std::uint64_t which, Offer& offer) {
    const std::uint32_t name = kinds_[which].names[0];
    const item_mask placed = placed_.get(state) | group;
    if (++tries_ % 4'096 == 0) checkpoint();
    limit_.work(10 + rules_.size() + (std::popcount(group) * goals_.size() * 4));
    if (std::ranges::any_of(rules_,
                            [&](const group_test& rule) { return rule.is_broken_by(group, name); }))
      return;
    limit_.work(wishes_.size());
    for (std::size_t goal = 0; goal < goals_.size(); ++goal)
      added_[goal] = cost_of(goal, group, name);
    std::copy_n(state, next_.size(), next_.begin());
    for (const group_wish& each : wishes_) {
      const bool was_broken = !each.is_broken.is_zero(state);
      const bool breaks = !was_broken && each.test.is_broken_by(group, name);
      if (breaks) added_[each.goal] += each.weight;
      if (was_broken || breaks)
        each.is_broken.set(next_.data(), (each.test.judges & all_ & ~placed) != 0 ? 1 : 0);
    }
    placed_.set(next_.data(), placed);
    kinds_[which].used.add(next_.data(), 1);
    offer(next_.data(), group | (which << most_items), added_.data());
  }

  const std::vector<objective>& goals_;
  const group_plan& plan_;
  budget& limit_;
  item_mask all_ = (item_mask{1} << plan_.items) - 1;
  field placed_;
  std::vector<group_test> rules_;
  std::vector<group_wish> wishes_;
  std::vector<kind> kinds_;
  std::vector<cost_list> least_;
  std::vector<std::uint64_t> next_;
  cost_list added_;
  std::uint64_t tries_ = 0;
};

}  // namespace

finding prove_by_groups(const goal_set& job, budget limit, dice& luck) {
  const setting& space = job.rules.space();
  if (!space.groups || space.width > most_items || space.width == 0) return {};
  for (const rule_data* rule : job.rules.in_order()) {
    // Only all the groups together show whether those are kept.
    if (rule->kind == &machine_rule ||
        (rule->terms && std::ranges::any_of(rule->terms->totals, &group_total::is_level)))
      return {};
  }
  std::vector<bool> by_greatest;
  for (const objective& goal : job.goals) {
    if (goal.kind == of::imbalance && goal.sign < 0) return {};
    by_greatest.push_back(goal.kind == of::imbalance);
  }
  groups_model model(job, limit);
  layered_search search(model, std::move(by_greatest), limit, luck);
  finding found{.is_proved = search.run()};
  if (search.path) found.row = model.row_of(*search.path, luck);
  return found;
}

}  // namespace permdex::detail
