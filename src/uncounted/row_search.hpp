#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <unordered_set>
#include <vector>

#include "counting/model/compiled_rules.hpp"

namespace permdex::detail {

/// Finds the rows in order with no count: depth first through the states that the diagram would
/// have, remembering those that lead nowhere.
class row_search {
 public:
  enum class outcome : std::uint8_t { found, finished, unfinished };

  /// The rules must outlive it. Throws over_budget.
  explicit row_search(const rule_set& rules);

  /// Goes on to the next row for about this much work. If that throws, it can be called again.
  outcome next(std::uint64_t steps);
  [[nodiscard]] const_row_span row() const { return row_; }
  /// In all.
  [[nodiscard]] std::uint64_t steps() const { return steps_; }

 private:
  struct listed_transitions {
    std::optional<std::size_t> place;
    transition_list steps;
  };

  [[nodiscard]] std::uint64_t* state_at(std::size_t place) { return &states_[place * words_]; }
  [[nodiscard]] const std::string& key_of(std::size_t place, const std::uint64_t* state);
  transition_list& transitions_at(std::size_t place);
  /// The first from this one on that has a copy left, or else a number past them all.
  std::uint32_t next_in_supply(std::uint32_t symbol);
  /// Takes the first symbol from `from_` on that may come next, if there is one.
  bool descend();
  void back_up();

  budget limit_;
  compiled_rules machines_;
  std::optional<automaton> parts_;  // unless the rules are impossible
  std::optional<transition_finder> finder_;
  std::size_t words_ = 0;
  std::vector<std::uint64_t> states_;
  /// For the last few places, since each can be large.
  std::vector<listed_transitions> recent_;
  std::vector<std::uint32_t> row_;
  std::vector<std::uint32_t> left_;
  /// The symbols with a copy left.
  class_set in_supply_;
  std::size_t depth_ = 0;
  std::uint32_t from_ = 0;
  /// The prefixes up to this long have led to a row.
  std::size_t fruitful_ = 0;
  bool is_at_row_ = false;
  std::uint64_t steps_ = 0;
  std::unordered_set<std::string> dead_ends_;
  std::string key_;
};

}  // namespace permdex::detail
