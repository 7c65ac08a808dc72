#include "counting/transitions/euler_trails.hpp"

#include <algorithm>
#include <utility>

#include "arithmetic/products.hpp"
#include "base/watch.hpp"

namespace permdex::detail {

euler_trails::euler_trails(std::shared_ptr<const word_graph> graph,
                           std::vector<std::uint32_t> counts, std::uint32_t first,
                           std::uint32_t last)
    : graph_(std::move(graph)),
      left_(std::move(counts)),
      exits_(graph_->nodes()),
      node_(first),
      last_(last),
      adjugate_(exits_.size() * exits_.size()) {
  for (std::size_t edge = 0; edge < left_.size(); ++edge)
    exits_[graph_->edges[edge].from] += left_[edge];
  for (std::size_t node = 0; node < exits_.size(); ++node)
    adjugate_[node * (exits_.size() + 1)] = 1;
  // The identity becomes the Laplacian a row at a time, but for the nodes that have no last exit.
  std::vector<std::uint32_t> free_exits = exits_;
  for (std::uint32_t node = 0; node < exits_.size() && trees_ != 0; ++node) {
    if (node == last || exits_[node] == 0) continue;
    checkpoint();
    std::vector<integer> change(exits_.size());
    add_row(change, node, --free_exits[node]);
    for (const std::uint32_t edge : graph_->edges_from(node))
      add_row(change, graph_->edges[edge].to, -std::int64_t{left_[edge]});
    change_row(node, change);
  }
  count_ = trees_ * factorial_product(free_exits) / factorial_product(left_);
}

void euler_trails::add_row(std::vector<integer>& sum, std::size_t source,
                           std::int64_t times) const {
  for (std::size_t column = 0; column < sum.size(); ++column)
    sum[column] += adjugate(source, column) * times;
}

void euler_trails::change_row(std::uint32_t node, const std::vector<integer>& change) {
  const integer earlier = std::exchange(trees_, trees_ + change[node]);
  for (std::size_t row = 0; row < exits_.size(); ++row) {
    const integer own = adjugate(row, node);
    for (std::size_t column = 0; column < exits_.size(); ++column) {
      integer& entry = adjugate_[(row * exits_.size()) + column];
      entry = ((trees_ * entry) - (own * change[column])) / earlier;
    }
  }
}

integer euler_trails::share_of(std::uint32_t edge) const {
  if (!has_choice_of_last_exit()) return left_[edge];
  return (trees_ + adjugate(graph_->edges[edge].to, node_) - adjugate(node_, node_)) * left_[edge];
}

integer euler_trails::all_shares() const {
  return has_choice_of_last_exit() ? trees_ * (exits_[node_] - 1) : exits_[node_];
}

void euler_trails::add_by_key(std::vector<integer>& by_key) const {
  for (const std::uint32_t edge : graph_->edges_from(node_)) {
    if (left_[edge] > 0) by_key[graph_->edges[edge].key] += count_ * share_of(edge) / all_shares();
  }
}

void euler_trails::take(std::uint32_t key) {
  const std::uint32_t edge = graph_->edge_of(node_, key);
  count_ =
      edge == word_graph::none || left_[edge] == 0 ? 0 : count_ * share_of(edge) / all_shares();
  if (count_ == 0) return;
  const std::uint32_t next = graph_->edges[edge].to;
  // A node's last exit stays in the matrix, where it is in every tree.
  if (has_choice_of_last_exit() && next != node_) {
    std::vector<integer> change(exits_.size());
    add_row(change, next, 1);
    add_row(change, node_, -1);
    change_row(node_, change);
  }
  --left_[edge];
  --exits_[std::exchange(node_, next)];
}

}  // namespace permdex::detail
