#pragma once

#include <cstdint>
#include <memory>

#include "automaton/automaton.hpp"
#include "counting/model/rule_set.hpp"
#include "rules/automaton_builder.hpp"

namespace permdex::detail {

enum class merging : std::uint8_t {
  /// Each symbol is a class of its own.
  none,
  /// Symbols that no rule tells apart are one class. In a sorted family that is `none`.
  alike,
  /// For a sorted family: the same, if they are consecutive.
  stretches,
};

/// A family and its rules, made into machines. The rules and the budget must outlive it.
class compiled_rules {
 public:
  /// Throws over_budget.
  compiled_rules(const rule_set& rules, merging how, budget& limit);

  /// What the rules have built. Those about places have so far only narrowed `by_place`.
  [[nodiscard]] automaton_builder& parts() { return parts_; }
  /// Once, and not if `parts().impossible`: adds the places and the family's supply.
  automaton finish();
  /// After that, for what must outlive the machines.
  [[nodiscard]] std::unique_ptr<const item_supply> take_supply() { return std::move(supply_); }
  /// Of each entry of a row.
  [[nodiscard]] std::vector<std::uint32_t> copies() const;

 private:
  const rule_set& rules_;
  automaton_builder parts_;
  std::unique_ptr<const item_supply> supply_;
};

}  // namespace permdex::detail
