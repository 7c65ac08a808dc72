#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <span>
#include <vector>

#include "automaton/machine.hpp"

namespace permdex::detail {

/// A family and its rules as machines, which a diagram is built from and a search runs on.
struct automaton {
  const item_supply* supply;
  std::span<const std::unique_ptr<machine>> machines;
  state_layout layout;
  std::size_t classes;
  std::size_t width;
  /// That a state takes, beyond a turn of each machine.
  std::uint64_t more_steps = 0;
};

/// Runs the machines side by side.
class transition_finder {
 public:
  explicit transition_finder(const automaton& parts)
      : parts_(parts), available_(parts.classes), open_(parts.classes) {}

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

  /// Lists the transitions that the machines allow, and returns the work that took.
  std::uint64_t find(const std::uint64_t* state, std::size_t place, transition_list& transitions) {
    const node_view from{state, place, available_};
    parts_.supply->find_available(state, place, available_);
    std::ranges::copy(available_.words(), open_.words().begin());
    for (const auto& each : parts_.machines) each->narrow(from, open_);
    transitions.clear();
    parts_.supply->list_transitions(from, open_, transitions);
    for (const auto& each : parts_.machines) each->advance(from, transitions);
    if (place + 1 == parts_.width) {
      transitions.for_each([&](transition& edge, const std::uint64_t* last) {
        edge.ways = accepts(last) ? edge.ways : 0;
      });
    }
    // A transition's look-up costs about as much as eight turns of a machine.
    const std::size_t machines = parts_.machines.size();
    return ((transitions.size() + 1) * (8 + machines + transitions.state_words())) +
           ((machines + 1) * parts_.classes / 16) + parts_.more_steps;
  }

 private:
  automaton parts_;
  class_set available_;
  class_set open_;
};

}  // namespace permdex::detail
