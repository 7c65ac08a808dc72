#pragma once

#include <stdexcept>
#include <string>

#include "automaton/budget.hpp"
#include "counting/model/rule_set.hpp"

namespace permdex::detail {

/// Those that work for a space, and so can be advised.
struct uncounted_ways {
  bool approximate_draws;
  bool first_rows;
};

/// Names the rules that made the space large, and says what can be had instead.
struct too_large_to_count : std::length_error {
  too_large_to_count(const rule_set& rules, const over_budget& past, uncounted_ways ways);

  /// The message without its advice.
  std::string cause;

 private:
  too_large_to_count(std::string why, const std::string& advice)
      : std::length_error(why + ": " + advice), cause(std::move(why)) {}
};

}  // namespace permdex::detail
