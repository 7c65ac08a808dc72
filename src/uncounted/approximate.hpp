#pragma once

#include <atomic>
#include <optional>
#include <string>
#include <vector>

#include "counting/nested_groups/group_tree.hpp"
#include "counting/ruled_space.hpp"
#include "counting/tasks/task_graph.hpp"
#include "rules/groups/group_terms.hpp"
#include "uncounted/cycle_drawer.hpp"
#include "uncounted/dice.hpp"
#include "uncounted/proposals.hpp"
#include "uncounted/task_drawer.hpp"

namespace permdex::detail {

/// Draws rows that keep every rule and are close to uniform, with no count.
class approximate_drawer {
 public:
  /// The space must outlive this. Throws std::out_of_range if it plainly has no rows.
  explicit approximate_drawer(const ruled_space& rows);

  /// Why no draw could be close to uniform within the limit, or else nothing.
  [[nodiscard]] const message& obstacle() const { return obstacle_; }

  /// With no obstacle: tries for a row within the limit. Returns why it found none, or else
  /// nothing.
  [[nodiscard]] message try_to_draw(word_source words, rows_out out) const;
  /// Whether a try has ever found one, so that it is worth trying again.
  [[nodiscard]] bool has_found_a_row() const { return has_found_a_row_; }

 private:
  void find_structure();
  void find_tasks();
  void find_gap();
  void find_blocks();
  void find_lead();
  void find_cycles();
  void check_mixing();
  [[nodiscard]] std::vector<std::uint32_t> start_row(dice& luck) const;
  [[nodiscard]] std::unique_ptr<proposer> make_proposer() const;
  [[nodiscard]] bool draw_by_trying(dice& luck, std::vector<std::uint32_t>& row) const;
  [[nodiscard]] message failure_at(const_row_span row) const;

  const ruled_space& rows_;
  const rule_set& rules_;
  std::optional<group_model> model_;  // if the rows are groups
  std::optional<group_tree> groups_;
  std::optional<task_graph> graph_;
  std::optional<task_drawer> tasks_;
  /// The rows under the pins and one rule about the whole row, which a random row would be far
  /// from.
  std::optional<counted_rows> lead_;
  std::optional<cycle_drawer> cycles_;
  /// A rule about gaps, for its fullest key alone.
  rule_data gap_;
  /// Those that the first row is drawn under, and no change may break.
  std::vector<const rule_data*> firm_;
  /// Through valid rows, until the first is forgotten; 0 if that would be too much work.
  std::uint64_t sweeps_ = 0;
  message obstacle_;
  mutable std::atomic<bool> has_found_a_row_ = false;
  /// Those that the changes do not keep by themselves.
  std::vector<const rule_data*> measured_;
  std::vector<std::uint32_t> block_of_place_;
};

}  // namespace permdex::detail
