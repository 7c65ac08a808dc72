#pragma once

#include <cstdint>
#include <memory>

#include "counting/rule_set.hpp"
#include "graph/step_finder.hpp"
#include "rules/workshop.hpp"

namespace permdex::detail {

enum class grouping : std::uint8_t {
  /// Each symbol is a group of its own.
  none,
  /// Symbols that no rule tells apart are one group. In a sorted family that is `none`.
  alike,
  /// The same, with a stock that counts each row once.
  binned,
  /// For a sorted family: the same, if they are consecutive.
  stretches,
};

/// A family and its rules, made into machines. The rules and the budget must outlive it.
class assembly {
 public:
  /// Throws over_budget.
  assembly(const rule_set& rules, grouping how, budget& limit);

  /// What the rules have built. Those about places have so far only narrowed `by_place`.
  [[nodiscard]] workshop& parts() { return parts_; }
  /// Once, and not if `parts().impossible`: adds the places and the family's stock.
  recipe finish();
  /// After that, for what must outlive the machines.
  [[nodiscard]] std::unique_ptr<const stock> take_stock() { return std::move(supply_); }
  /// Of each entry of a row.
  [[nodiscard]] std::vector<std::uint32_t> copies() const;

 private:
  const rule_set& rules_;
  workshop parts_;
  std::unique_ptr<const stock> supply_;
};

}  // namespace permdex::detail
