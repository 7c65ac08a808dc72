#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "counting/model/rule_set.hpp"

namespace permdex::detail {

/// The sets that must be together, where any two nest or do not overlap. Node 0 is all the items.
struct bundle_tree {
  /// Nothing if two overlap.
  static std::optional<bundle_tree> find(const rule_set& rules);

  struct node {
    std::uint32_t parent = 0;
    std::vector<std::uint32_t> bundles{};
    /// Those that are in none of its bundles.
    std::vector<std::uint32_t> symbols{};
  };

  /// The nodes that hold a symbol, outermost first.
  [[nodiscard]] std::vector<std::uint32_t> path_to(std::uint32_t symbol) const;

  /// Each comes after its parent.
  std::vector<node> nodes;
  std::vector<std::uint32_t> owner_of;
};

}  // namespace permdex::detail
