#pragma once

#include <memory>
#include <utility>
#include <vector>

#include "automaton/budget.hpp"
#include "automaton/supplies.hpp"
#include "rules/rule_kind.hpp"

namespace permdex::detail {

/// Where rules put their machines, once the symbols are in classes.
class automaton_builder {
 public:
  automaton_builder(const setting& for_space, std::shared_ptr<const supply_facts> supply,
                    budget& costs)
      : space(for_space), facts(std::move(supply)), limit(costs) {}

  [[nodiscard]] std::size_t classes() const { return facts->classes.size(); }
  [[nodiscard]] std::uint32_t class_of(std::uint32_t symbol) const {
    return facts->classes.of(symbol);
  }

  [[nodiscard]] class_set classes_of(const_row_span symbols) const {
    class_set found = empty_set();
    for (const std::uint32_t symbol : symbols) found.add(class_of(symbol));
    return found;
  }
  /// The key of each class, once the keys have been told apart.
  [[nodiscard]] std::vector<std::uint32_t> keys_by_class(const symbol_keys& keys) const {
    limit.charge(classes() * sizeof(std::uint32_t));
    std::vector<std::uint32_t> found(classes());
    for (std::uint32_t class_id = 0; class_id < found.size(); ++class_id)
      found[class_id] = keys.of(facts->classes.members(class_id)[0]);
    return found;
  }
  [[nodiscard]] std::vector<class_set> classes_by_key(const symbol_keys& keys) const {
    std::vector<class_set> found;
    found.reserve(keys.size());
    for (std::uint32_t key = 0; key < keys.size(); ++key)
      found.push_back(classes_of(keys.members(key)));
    return found;
  }
  /// Charged to the budget, since there can be one for each place, class or rule.
  [[nodiscard]] class_set empty_set() const {
    limit.charge(sizeof(class_set) + (classes() / 8));
    return class_set(classes());
  }
  [[nodiscard]] std::vector<class_set> empty_sets(std::size_t size) const {
    limit.charge(size * (sizeof(class_set) + (classes() / 8)));
    return {size, class_set(classes())};
  }

  /// What a place may hold. Rules about places only narrow these, and need no machine.
  class_set& allowed(std::size_t place) {
    if (by_place.empty()) {
      by_place = empty_sets(space.width);
      std::ranges::fill(by_place, class_set(classes(), true));
    }
    return by_place[place];
  }
  void allow_only(std::size_t place, const_row_span symbols) {
    class_set these(classes());
    for (const std::uint32_t symbol : symbols) these.add(class_of(symbol));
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
      if (rule->is_statistic) statistics.emplace_back(rule, machines.back().get());
    }
  }

  const setting& space;
  std::shared_ptr<const supply_facts> facts;
  budget& limit;
  state_layout layout;
  std::vector<class_set> by_place;
  std::vector<std::unique_ptr<machine>> machines;
  std::vector<std::pair<const rule_data*, const machine*>> statistics;
  /// Set by a rule that must tell apart the members of a class; otherwise the family's is used.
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
