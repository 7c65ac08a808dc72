#pragma once

#include <cstdint>
#include <memory>
#include <vector>

#include <permdex/integer.hpp>

#include "rules/whole_row/word_graph.hpp"

namespace permdex::detail {

/// Counts the walks between two nodes that take each edge a given number of times, as a walk goes
/// on.
///
/// By the BEST theorem they are the trees of last exits, which a determinant counts, times the
/// orders of each node's other exits. A step changes one row of the matrix, so its adjugate is
/// kept.
class euler_trails {
 public:
  /// The counts must leave each node as often as they enter it, but for the two ends.
  euler_trails(std::shared_ptr<const word_graph> graph, std::vector<std::uint32_t> counts,
               std::uint32_t first, std::uint32_t last);

  [[nodiscard]] const integer& count() const { return count_; }
  [[nodiscard]] std::uint32_t node() const { return node_; }
  /// Adds those that take each key next.
  void add_by_key(std::vector<integer>& by_key) const;
  void take(std::uint32_t key);

 private:
  [[nodiscard]] const integer& adjugate(std::size_t row, std::size_t column) const {
    return adjugate_[(row * exits_.size()) + column];
  }
  /// Adds this many times row `source` of the adjugate.
  void add_row(std::vector<integer>& sum, std::size_t source, std::int64_t times) const;
  /// `change` is what is added to the node's row of the matrix, times the adjugate.
  void change_row(std::uint32_t node, const std::vector<integer>& change);
  [[nodiscard]] bool has_choice_of_last_exit() const { return node_ != last_ && exits_[node_] > 1; }
  /// Of the node's exits: in proportion to the walks that take one next, and the sum of those.
  [[nodiscard]] integer share_of(std::uint32_t edge) const;
  [[nodiscard]] integer all_shares() const;

  std::shared_ptr<const word_graph> graph_;
  std::vector<std::uint32_t> left_;
  std::vector<std::uint32_t> exits_;
  std::uint32_t node_;
  std::uint32_t last_;
  std::vector<integer> adjugate_;
  integer trees_ = 1;
  integer count_;
};

}  // namespace permdex::detail
