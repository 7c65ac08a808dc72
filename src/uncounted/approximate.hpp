#pragma once

#include <atomic>
#include <optional>

#include "local_search/proposals.hpp"
#include "uncounted/starts.hpp"

namespace permdex::detail {

/// Draws rows that keep every rule and are close to uniform, with no count.
class approximate_drawer {
 public:
  /// The space must outlive this. Throws std::out_of_range if it plainly has no rows.
  explicit approximate_drawer(const ruled_space& rows);

  /// Why no draw could be close to uniform within the limit, or else nothing.
  [[nodiscard]] const message& obstacle() const { return obstacle_; }

  /// Tries for a row within the limit. Returns why it found none, or else nothing.
  [[nodiscard]] message try_to_draw(word_source words, rows_out out) const;
  /// Whether a try has ever found one, so that it is worth trying again.
  [[nodiscard]] bool has_found_a_row() const { return has_found_a_row_; }

 private:
  void find_tasks();
  [[nodiscard]] std::uint64_t sweeps_to_mix() const;
  [[nodiscard]] std::uint64_t tries() const;
  [[nodiscard]] std::unique_ptr<proposer> make_proposer() const;
  /// Returns whether it ends at a valid row.
  [[nodiscard]] bool mix(dice& luck, row_span row) const;
  [[nodiscard]] message too_slow_to_mix() const;
  [[nodiscard]] message failure_at(const_row_span row) const;

  const rule_set& rules_;
  std::optional<group_model> model_;  // if the rows are groups
  std::optional<bundle_tree> bundles_;
  std::optional<task_graph> tasks_;
  row_start start_;
  /// Through valid rows, until the first is forgotten; 0 if that would be too much work.
  std::uint64_t sweeps_ = 0;
  message obstacle_;
  mutable std::atomic<bool> has_found_a_row_ = false;
};

}  // namespace permdex::detail
