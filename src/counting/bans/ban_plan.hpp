#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <vector>

#include "automaton/budget.hpp"
#include "automaton/supplies.hpp"
#include "counting/model/rule_set.hpp"

namespace permdex::detail {

/// Which items are banned from which places, leaving out those that are pinned. The first nodes are
/// the classes of items, and the rest the kinds of place.
struct ban_plan {
  std::shared_ptr<const supply_facts> facts;
  std::vector<std::uint32_t> copies;
  std::vector<std::uint32_t> sizes{};
  std::vector<std::vector<std::uint32_t>> edges{};  // ascending
  /// Of each place that is not pinned.
  std::vector<std::uint32_t> node_of_place{};
  std::size_t items = 0;
};

/// Whether the rules only ban and pin items, in a family that has a plan.
bool has_only_bans(const rule_set& rules);
/// For such rules. Nothing if an item is pinned where it is banned. Throws over_budget.
std::optional<ban_plan> plan_bans(const rule_set& rules, budget& limit);

}  // namespace permdex::detail
