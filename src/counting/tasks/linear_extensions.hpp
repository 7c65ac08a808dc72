#pragma once

#include <cstddef>
#include <memory>

#include <permdex/integer.hpp>

#include "counting/tasks/task_graph.hpp"

namespace permdex::detail {

/// Counts the orders of some tasks, and remembers what it can use again (Kangas, Hankala, Niinimäki
/// and Koivisto, "Counting linear extensions of sparse posets"). It is used by one thread.
class linear_extensions {
 public:
  static constexpr std::size_t most_tasks = 2'048;

  /// For these tasks, which must be in an order that keeps the rules. It counts them all at once,
  /// and throws over_budget.
  static std::shared_ptr<const linear_extensions> make(const task_graph& graph,
                                                       const_row_span tasks, budget& limit);

  linear_extensions() = default;
  linear_extensions(const linear_extensions&) = delete;
  linear_extensions& operator=(const linear_extensions&) = delete;
  virtual ~linear_extensions() = default;

  /// For another thread. It uses what this one knows, and this must outlive it.
  [[nodiscard]] virtual std::unique_ptr<linear_extensions> branch() const = 0;
  /// Of some of the tasks, by their positions among them all, with any that lie between two of
  /// those. Throws std::length_error past the limits.
  [[nodiscard]] virtual integer orders_of(const_row_span positions) = 0;
};

}  // namespace permdex::detail
