#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "arithmetic/wrapped_ratio.hpp"
#include "counting/rule_set.hpp"
#include "graph/budget.hpp"

namespace permdex::detail {

/// Every connected piece that a prefix can leave of some tasks. A graph needs a state for each mix
/// of these; here each stands once.
struct task_pieces {
  static constexpr std::size_t most_tasks = 128;

  /// Of `firsts` or of `pieces`.
  struct range {
    std::uint32_t first = 0;
    std::uint32_t size = 0;

    template <class T>
    [[nodiscard]] std::span<const T> in(const std::vector<T>& all) const {
      return {all.data() + first, size};
    }
  };

  /// A task that a piece can start with.
  struct first_task {
    /// The share of the piece's orders that do, times its number of tasks.
    wide_ratio weight;
    range pieces_left;
    std::uint8_t symbol;
  };

  /// Either it lists its first tasks, or it is some pieces that are all ahead of some others.
  struct piece {
    range firsts_or_ahead;
    range behind{};
    std::uint8_t tasks_ahead = 0;
    std::uint8_t tasks_behind = 0;
  };

  /// For `before` on rows of all the items, of which there must be some. Nothing if a pin in the
  /// middle is of a task that is linked to another. Throws over_budget.
  static std::optional<task_pieces> find(const rule_set& rules, budget& limit);

  std::vector<first_task> firsts;
  std::vector<piece> pieces;
  /// Those of all the tasks that are not pinned.
  range whole;
};

}  // namespace permdex::detail
