#pragma once

#include <algorithm>
#include <cstdint>
#include <ranges>
#include <vector>

#include <permdex/detail/rows_ref.hpp>

namespace permdex::detail {

/// Words of k keys, as edges from their first k - 1 keys to their last. A row is a walk.
struct word_graph {
  static constexpr std::uint32_t none = UINT32_MAX;

  struct edge {
    std::uint32_t from;
    std::uint32_t key;
    std::uint32_t to;
  };

  word_graph() = default;
  /// Of the words in a list of at least k keys, for k of 2 or more. Round a table they may wrap.
  word_graph(std::vector<std::uint32_t> list, std::size_t k, bool round);

  [[nodiscard]] std::uint32_t nodes() const {
    return static_cast<std::uint32_t>(firsts.size() - 1);
  }
  [[nodiscard]] auto edges_from(std::uint32_t node) const {
    return std::views::iota(firsts[node], firsts[node + 1]);
  }
  /// These give `none` for a word that the list lacks.
  [[nodiscard]] std::uint32_t edge_of(std::uint32_t node, std::uint32_t key) const;
  /// The first node that starts with these keys.
  [[nodiscard]] std::uint32_t node_of(const_row_span start) const;
  [[nodiscard]] const_row_span word_of(std::uint32_t node) const {
    return {&keys[starts[node]], node_size};
  }

  /// In ascending order of `from`, and then of `key`.
  std::vector<edge> edges;
  /// The first edge of each node, and then their number.
  std::vector<std::uint32_t> firsts;
  /// How often the list has each edge.
  std::vector<std::uint32_t> counts;
  /// The nodes that the list starts and ends with.
  std::uint32_t first = 0;
  std::uint32_t last = 0;

  /// Nodes are in lexicographic order, and each starts at some place of the keys.
  std::size_t node_size = 1;
  std::vector<std::uint32_t> keys;
  std::vector<std::uint32_t> starts;
};

}  // namespace permdex::detail
