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

#include "graph/budget.hpp"
#include "graph/step_finder.hpp"

namespace permdex::detail {

/// The states that some prefix reaches, a layer for each place, with the number of ways to finish
/// from each. Every step that is kept leads on to a whole row. Node 0 of the first layer is the
/// start, and the last layer has one node.
class counted_graph {
 public:
  static constexpr std::uint32_t no_node = UINT32_MAX;
  /// A label takes two bytes, since a step is most of a graph's memory.
  static constexpr std::uint32_t most_labels = limits::rule_groups;

  struct layer {
    /// Node i has the steps from firsts[i] up to firsts[i + 1].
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

  class builder;

  /// Throws over_budget, and whatever a machine throws.
  counted_graph(const recipe& parts, budget& limit);

  /// Of the nodes that have filled this many places.
  const layer& operator[](std::size_t place) const { return layers_[place]; }
  [[nodiscard]] std::size_t width() const { return layers_.size() - 1; }
  /// The work that building it took.
  [[nodiscard]] std::uint64_t steps_taken() const { return steps_taken_; }

 private:
  counted_graph(std::vector<layer> layers, std::uint64_t steps_taken)
      : layers_(std::move(layers)), steps_taken_(steps_taken) {}

  std::vector<layer> layers_;
  std::uint64_t steps_taken_;
};

/// Builds a graph a layer at a time, so that the work can be put off. The recipe and the budget
/// must outlive it, and it is of no more use once it has thrown.
class counted_graph::builder {
 public:
  builder(const recipe& parts, budget& limit);
  builder(const builder&) = delete;
  builder& operator=(const builder&) = delete;
  ~builder();

  [[nodiscard]] bool is_explored() const { return place_ == ways_.size(); }
  void explore_layer();
  /// A guess at the budget's steps once all is explored, from how the layers have grown. It is
  /// nearer with each layer, but far too high just after one that grew more than the last.
  [[nodiscard]] std::uint64_t expected_steps() const;
  /// The same once the next layer is, which is a good guess.
  [[nodiscard]] std::uint64_t steps_after_next_layer() const;
  /// Explores the rest, and counts.
  counted_graph finish() &&;

 private:
  class explorer;

  /// Of a layer that has been explored, and at least 1.
  [[nodiscard]] double nodes_at(std::size_t place) const;
  [[nodiscard]] double next_growth() const;

  budget& limit_;
  std::uint64_t steps_at_start_ = limit_.steps();
  std::vector<layer> layers_;
  std::vector<std::vector<std::uint32_t>> ways_;
  std::unique_ptr<explorer> states_;
  std::size_t place_ = 0;
  std::uint64_t steps_of_last_layer_ = 0;
};

}  // namespace permdex::detail
