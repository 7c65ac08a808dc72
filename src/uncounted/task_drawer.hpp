#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "counting/tasks/task_graph.hpp"
#include "local_search/dice.hpp"

namespace permdex::detail {

/// Draws orders of tasks. It splits them into parts that follow each other, and parts that have
/// nothing to do with each other, as far as that goes. Chains, forests and layers come wholly
/// apart, and are drawn exactly. What does not is a knot, which a Gibbs sampler orders.
class task_drawer {
 public:
  /// The graph must have no cycle. Throws over_budget if a draw would be too much work.
  task_drawer(const task_graph& graph, budget limit);

  /// A row of symbols.
  [[nodiscard]] std::vector<std::uint32_t> draw(dice& luck) const;
  /// About the work of one.
  [[nodiscard]] std::uint64_t steps() const { return steps_; }

 private:
  /// Positions in `order_`: where each of some parts starts, and then where the last ends.
  using parts = std::vector<std::uint32_t>;
  /// Its tasks are numbered from its first position.
  struct knot {
    std::uint32_t first;
    std::vector<std::vector<std::uint32_t>> earlier{};
    std::vector<std::vector<std::uint32_t>> later{};
    std::uint64_t sweeps = 0;

    void sweep(std::span<std::uint64_t> times, dice luck) const;
    /// Sets `sweeps`, and returns their work.
    std::uint64_t measure(budget& limit);
  };
  class splitter;

  /// An order that keeps the rules, in which each part is consecutive.
  std::vector<std::uint32_t> order_;
  /// Parts to interleave, the outermost first.
  std::vector<parts> merges_;
  std::vector<knot> knots_;
  std::uint64_t steps_ = 0;
};

}  // namespace permdex::detail
