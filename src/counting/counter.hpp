#pragma once

#include <functional>
#include <memory>
#include <stdexcept>
#include <string_view>

#include "counting/base_space.hpp"
#include "counting/rule_set.hpp"
#include "graph/budget.hpp"
#include "numbering/numbering.hpp"

namespace permdex::detail {

/// Rules that may leave some rows, on a family with enough items for one.
struct counting_job {
  const rule_set& rules;
  std::function<const base_space&()> base;
  /// For a count and one jump.
  budget limit;
};

/// A way to count. It gives null if it does not cover the rules, and may throw over_budget. Every
/// counter numbers the rows as the graph does, so which one ran never shows.
using counter = std::shared_ptr<const numbering>(counting_job& job);

// Each is defined in the file of its name.
counter count_by_formula, count_joined, count_runs, count_by_rooks, count_nested_groups,
    count_task_orders, count_subset_sums, count_weighted_labels, count_key_totals, count_few_named;

struct counted_rows {
  std::shared_ptr<const numbering> rows;
  std::string_view counter_name;
};

/// By the first counter in the table that can. Throws over_budget if none can.
counted_rows count_rows(const counting_job& job);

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
