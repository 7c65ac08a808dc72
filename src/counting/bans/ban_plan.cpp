#include "counting/bans/ban_plan.hpp"

#include <algorithm>
#include <map>
#include <utility>

#include "counting/model/compiled_rules.hpp"

namespace permdex::detail {
namespace {

void find_bans(automaton_builder& parts, const pin_map& pins, ban_plan& plan) {
  plan.sizes.resize(parts.classes());
  plan.edges.resize(parts.classes());
  for (std::uint32_t symbol = 0; symbol < plan.copies.size(); ++symbol) {
    plan.sizes[parts.class_of(symbol)] += plan.copies[symbol];
    plan.items += plan.copies[symbol];
  }
  std::map<std::vector<std::uint32_t>, std::uint32_t> kinds;
  for (std::size_t place = 0; place < parts.space.width; ++place) {
    if (pins.contains(place)) continue;
    std::vector<std::uint32_t> banned;
    for (std::uint32_t class_id = 0; class_id < parts.classes(); ++class_id) {
      if (plan.sizes[class_id] > 0 && !parts.allowed(place).has(class_id))
        banned.push_back(class_id);
    }
    const auto [kind, is_new] = kinds.try_emplace(banned, plan.sizes.size());
    if (is_new) {
      for (const std::uint32_t class_id : banned) plan.edges[class_id].push_back(kind->second);
      plan.sizes.push_back(0);
      plan.edges.push_back(std::move(banned));
    }
    ++plan.sizes[kind->second];
    plan.node_of_place.push_back(kind->second);
  }
}

}  // namespace

bool has_only_bans(const rule_set& rules) {
  const setting& space = rules.space();
  if (space.reuses || space.sorted || (space.has_copies && !space.uses_all)) return false;
  return std::ranges::all_of(rules.all(), [](const rule_data* rule) {
    return rule->kind->is_about_places || is_idle(*rule);
  });
}

std::optional<ban_plan> plan_bans(const rule_set& rules, budget& limit) {
  compiled_rules machines(rules, merging::alike, limit);
  automaton_builder& parts = machines.parts();
  ban_plan plan{parts.facts, machines.copies()};
  const pin_map pins = *rules.pins();
  for (const auto& [place, symbol] : pins) {
    if (!parts.allowed(place).has(parts.class_of(symbol))) return std::nullopt;
    --plan.copies[symbol];
  }
  find_bans(parts, pins, plan);
  return plan;
}

}  // namespace permdex::detail
