#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "automaton/budget.hpp"
#include "counting/model/rule_set.hpp"

namespace permdex::detail {

/// What the `before` rules ask of a row of all the items. Each copy of a symbol is a task.
struct task_graph {
  /// Throws over_budget.
  task_graph(const rule_set& rules, budget& limit);

  [[nodiscard]] std::uint32_t tasks() const { return first_of_symbol.back(); }
  [[nodiscard]] bool has_cycle() const { return in_order.size() < tasks(); }

  /// The tasks in the longest chain.
  [[nodiscard]] std::uint64_t depth() const;

  /// And then the number of tasks.
  std::vector<std::uint32_t> first_of_symbol;
  /// For each task, those that a rule puts straight before it; straight after it.
  std::vector<std::vector<std::uint32_t>> earlier;
  std::vector<std::vector<std::uint32_t>> later;
  /// An order that keeps the rules. It lacks any that are in a cycle, or after one.
  std::vector<std::uint32_t> in_order;

 private:
  void find_order();
};

}  // namespace permdex::detail
