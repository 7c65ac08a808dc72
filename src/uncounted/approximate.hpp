#pragma once

#include <atomic>
#include <optional>
#include <vector>

#include "counting/group_tree.hpp"
#include "counting/ruled_space.hpp"
#include "counting/task_graph.hpp"
#include "uncounted/dice.hpp"

namespace permdex::detail {

/// Tests clear this, to see the chain on spaces that are small enough to check.
inline std::atomic<bool> approximate_draws_may_be_exact = true;

/// Draws rows that keep every rule and are close to uniform, with no count.
class approximate_drawer {
 public:
  /// The space must outlive this. Throws std::out_of_range if it plainly has no rows.
  explicit approximate_drawer(const ruled_space& rows);

  /// Throws std::length_error if it finds none within the limit.
  void draw(word_source words, rows_out out) const;

 private:
  void find_structure();
  void find_blocks();
  [[nodiscard]] std::vector<std::uint32_t> start_row(dice& luck) const;
  [[noreturn]] void give_up(const_row_span row) const;

  const ruled_space& rows_;
  const rule_set& rules_;
  std::optional<group_tree> groups_;
  std::optional<task_graph> tasks_;
  /// The kind of rule that the first row keeps, and no change may break.
  const rule_kind* firm_ = nullptr;
  /// Those that the changes do not keep by themselves.
  std::vector<const rule_data*> measured_;
  std::vector<std::uint32_t> block_of_place_;
};

}  // namespace permdex::detail
