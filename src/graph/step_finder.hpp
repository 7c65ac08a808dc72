#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <span>
#include <vector>

#include "graph/machine.hpp"

namespace permdex::detail {

/// A family and its rules as machines, which a graph is built from and a search runs on.
struct recipe {
  const stock* supply;
  std::span<const std::unique_ptr<machine>> machines;
  state_layout layout;
  std::size_t groups;
  std::size_t width;
};

/// Runs the machines side by side.
class step_finder {
 public:
  explicit step_finder(const recipe& parts)
      : parts_(parts), available_(parts.groups), open_(parts.groups) {}

  [[nodiscard]] std::vector<std::uint64_t> start() const {
    std::vector<std::uint64_t> state(parts_.layout.words());
    parts_.supply->start(state.data());
    for (const auto& each : parts_.machines) each->start(state.data());
    return state;
  }

  [[nodiscard]] bool accepts(const std::uint64_t* state) const {
    return std::ranges::all_of(parts_.machines,
                               [&](const auto& each) { return each->accepts(state); });
  }

  /// Lists the steps that the machines allow, and returns the work that took.
  std::uint64_t find(const std::uint64_t* state, std::size_t place, move_list& steps) {
    const node_view from{state, place, available_};
    parts_.supply->find_available(state, place, available_);
    std::ranges::copy(available_.words(), open_.words().begin());
    for (const auto& each : parts_.machines) each->narrow(from, open_);
    steps.clear();
    parts_.supply->list_steps(from, open_, steps);
    for (const auto& each : parts_.machines) each->advance(from, steps);
    if (place + 1 == parts_.width) {
      steps.for_each([&](move_list::move& step, const std::uint64_t* last) {
        step.ways = accepts(last) ? step.ways : 0;
      });
    }
    // A step's look-up costs about as much as eight turns of a machine.
    const std::size_t machines = parts_.machines.size();
    return ((steps.size() + 1) * (8 + machines + steps.state_words())) +
           ((machines + 1) * parts_.groups / 16);
  }

 private:
  recipe parts_;
  group_set available_;
  group_set open_;
};

}  // namespace permdex::detail
