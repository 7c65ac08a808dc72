#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <span>
#include <utility>
#include <vector>

#include <permdex/integer.hpp>
#include <permdex/limits.hpp>

#include "automaton/automaton.hpp"
#include "automaton/budget.hpp"

namespace permdex::detail {

/// The states that some prefix reaches, a layer for each place, with the number of ways to finish
/// from each. Every transition that is kept leads on to a whole row. Node 0 of the first layer is
/// the start, and the last layer has one node.
class decision_diagram {
 public:
  static constexpr std::uint32_t no_node = UINT32_MAX;
  /// A label takes two bytes, since a transition is most of a diagram's memory.
  static constexpr std::uint32_t most_labels = limits::rule_groups;

  struct layer {
    /// Node i has the transitions from firsts[i] up to firsts[i + 1].
    std::vector<std::uint32_t> firsts;
    std::vector<std::uint16_t> labels;
    std::vector<std::uint32_t> children;
    /// Each node's count, in `limbs` words.
    std::vector<std::uint64_t> counts;
    std::size_t limbs = 1;

    [[nodiscard]] std::size_t nodes() const { return firsts.size() - 1; }
    [[nodiscard]] integer count(std::uint32_t node) const;
    [[nodiscard]] std::uint32_t child(std::uint32_t node, std::uint32_t label) const {
      const auto* end = labels.data() + firsts[node + 1];
      const auto* found = std::lower_bound(labels.data() + firsts[node], end, label);
      return found != end && *found == label
                 ? children[static_cast<std::size_t>(found - labels.data())]
                 : no_node;
    }
  };

  /// Throws over_budget, and whatever a machine throws.
  decision_diagram(const automaton& parts, budget& limit);

  /// Of the nodes that have filled this many places.
  const layer& operator[](std::size_t place) const { return layers_[place]; }
  [[nodiscard]] std::size_t width() const { return layers_.size() - 1; }

 private:
  std::vector<layer> layers_;
};

}  // namespace permdex::detail
