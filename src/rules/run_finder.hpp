#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <vector>

#include "rules/automaton_builder.hpp"

// What run and no_run share. A rule's sets are its steps, which must come straight after one
// another.
namespace permdex::detail {

/// Whether the run starts at this place. It must be no longer than the row.
inline bool run_starts_at(const rule_data& rule, const setting& space, const_row_span row,
                          std::size_t place) {
  for (std::size_t step = 0; step < rule.sets(); ++step) {
    const std::size_t at = space.after(place, step);
    if (at == space.width || !rule.set_has(step, row[at])) return false;
  }
  return true;
}

inline bool has_run(const rule_data& rule, const setting& space, const_row_span row) {
  if (rule.sets() == 0) return !row.empty();
  return rule.with_set_tests([&](auto test_of) {
    const auto is_first = test_of(0);
    for (std::size_t place = 0; place < row.size(); ++place) {
      if (is_first(row[place]) && run_starts_at(rule, space, row, place)) return true;
    }
    return false;
  });
}

/// The state is which starts of the run the prefix ends with. Round a table it is also which ends
/// of the run the row may start with, since the two can meet.
class run_finder {
 public:
  run_finder(automaton_builder& parts, const rule_data& rule)
      : size_(static_cast<std::uint32_t>(rule.sets())),
        round_(parts.space.round),
        starts_(parts.layout, size_),
        ends_(parts.layout, round_ ? size_ : 0),
        named_(parts.classes_of(rule.numbers)),
        none_(size_),
        held_(size_),
        made_(size_) {
    for (std::size_t step = 0; step < size_; ++step)
      steps_.push_back(parts.classes_of(rule.set(step)));
  }

  [[nodiscard]] const std::vector<class_set>& steps() const { return steps_; }

  void start(std::uint64_t* state) const {
    if (round_) ends_.set(state, class_set(size_, true));
  }

  /// Takes each step's entry into its state, and calls `on_run(step, state)` if that ends the run.
  template <class OnRun>
  void advance(const node_view& from, transition_list& transitions, OnRun on_run) {
    if (round_ && from.place < size_) narrow_ends(from.place, transitions);
    const bool has_begun = !starts_.is_empty(from.state);
    transitions.for_each([&](transition& step, std::uint64_t* next) {
      if (!named_.has(step.class_id)) {
        if (has_begun) starts_.set(next, none_);
      } else if (extend_starts(next, step.class_id)) {
        on_run(step, next);
      }
    });
  }

  /// The most steps that the prefix ends with.
  [[nodiscard]] std::uint32_t longest(const std::uint64_t* state) {
    starts_.get(state, held_);
    std::uint32_t most = 0;
    held_.for_each([&](std::uint32_t matched) { most = matched; });
    return most;
  }

  /// For a whole row: whether the run passes from its last place to its first.
  [[nodiscard]] bool wraps(const std::uint64_t* state) {
    if (!round_) return false;
    starts_.get(state, held_);
    ends_.get(state, made_);
    return held_.meets(made_);
  }

  void clear(std::uint64_t* state) const {
    starts_.set(state, none_);
    ends_.set(state, none_);
  }

 private:
  void narrow_ends(std::size_t place, transition_list& transitions) const {
    transitions.for_each([&](const transition& taken, std::uint64_t* next) {
      for (std::uint32_t step = 0; step + place < size_; ++step) {
        if (!steps_[step + place].has(taken.class_id)) ends_.remove(next, step);
      }
    });
  }

  bool extend_starts(std::uint64_t* state, std::uint32_t class_id) {
    starts_.get(state, held_);
    held_.add(0);
    made_.clear();
    bool is_whole = false;
    held_.for_each([&](std::uint32_t matched) {
      if (!steps_[matched].has(class_id)) return;
      is_whole |= matched + 1 == size_;
      if (matched + 1 < size_) made_.add(matched + 1);
    });
    starts_.set(state, made_);
    return is_whole;
  }

  std::uint32_t size_;
  bool round_;
  std::vector<class_set> steps_;
  set_field starts_;
  set_field ends_;
  /// The classes of any step.
  class_set named_;
  class_set none_;
  class_set held_;
  class_set made_;
};

}  // namespace permdex::detail
