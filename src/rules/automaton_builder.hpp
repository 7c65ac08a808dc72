#pragma once

#include <memory>
#include <utility>
#include <vector>

#include "automaton/budget.hpp"
#include "automaton/supplies.hpp"
#include "rules/rule_kind.hpp"

namespace permdex::detail {

/// Where rules put their machines, once the symbols are in groups.
class automaton_builder {
 public:
  automaton_builder(const setting& for_space, std::shared_ptr<const supply_facts> supply,
                    budget& costs)
      : space(for_space), facts(std::move(supply)), limit(costs) {}

  [[nodiscard]] std::size_t groups() const { return facts->groups.size(); }
  [[nodiscard]] std::uint32_t group_of(std::uint32_t symbol) const {
    return facts->groups.of(symbol);
  }

  [[nodiscard]] group_set groups_of(const_row_span symbols) const {
    group_set found = empty_set();
    for (const std::uint32_t symbol : symbols) found.add(group_of(symbol));
    return found;
  }
  /// The key of each group, once the keys have been told apart.
  [[nodiscard]] std::vector<std::uint32_t> keys_by_group(const symbol_keys& keys) const {
    limit.charge(groups() * sizeof(std::uint32_t));
    std::vector<std::uint32_t> found(groups());
    for (std::uint32_t group = 0; group < found.size(); ++group)
      found[group] = keys.of(facts->groups.members(group)[0]);
    return found;
  }
  [[nodiscard]] std::vector<group_set> groups_by_key(const symbol_keys& keys) const {
    std::vector<group_set> found;
    found.reserve(keys.size());
    for (std::uint32_t key = 0; key < keys.size(); ++key)
      found.push_back(groups_of(keys.members(key)));
    return found;
  }
  /// Charged to the budget, since there can be one for each place, group or rule.
  [[nodiscard]] group_set empty_set() const {
    limit.charge(sizeof(group_set) + (groups() / 8));
    return group_set(groups());
  }
  [[nodiscard]] std::vector<group_set> empty_sets(std::size_t size) const {
    limit.charge(size * (sizeof(group_set) + (groups() / 8)));
    return {size, group_set(groups())};
  }

  /// What a place may hold. Rules about places only narrow these, and need no machine.
  group_set& allowed(std::size_t place) {
    if (by_place.empty()) {
      by_place = empty_sets(space.width);
      std::ranges::fill(by_place, group_set(groups(), true));
    }
    return by_place[place];
  }
  void allow_only(std::size_t place, const_row_span symbols) {
    group_set these(groups());
    for (const std::uint32_t symbol : symbols) these.add(group_of(symbol));
    allowed(place).keep_only(these);
  }

  template <class Machine, class... Arguments>
  void add(Arguments&&... arguments) {
    machines.push_back(std::make_unique<Machine>(*this, std::forward<Arguments>(arguments)...));
  }

  /// A machine for each rule.
  template <class Machine>
  void add_each(rule_span rules) {
    for (const rule_data* rule : rules) {
      add<Machine>(rule);
      if (rule->is_statistic) statistic = machines.back().get();
    }
  }

  const setting& space;
  std::shared_ptr<const supply_facts> facts;
  budget& limit;
  state_layout layout;
  std::vector<group_set> by_place;
  std::vector<std::unique_ptr<machine>> machines;
  /// That of the rule which is a statistic, if one is.
  const machine* statistic = nullptr;
  /// Set by a rule that must tell apart the members of a group; otherwise the family's is used.
  std::unique_ptr<counting_supply> supply;
  /// Set by a machine that makes its own transitions, which it may only if nothing needs one for
  /// each symbol.
  std::unique_ptr<item_supply> own_supply;
  bool needs_each_symbol = false;
  /// As automaton::more_steps.
  std::uint64_t more_steps = 0;
  bool has_parity = false;
  /// Set by a rule that no row can keep.
  bool impossible = false;
};

/// For rule_kind::build.
template <class Machine>
void build_each(rule_span rules, automaton_builder& parts) {
  parts.add_each<Machine>(rules);
}

/// Turns `by_place` into a machine, which goes first.
void finish_places(automaton_builder& parts);

}  // namespace permdex::detail
