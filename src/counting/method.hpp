#pragma once

#include <functional>
#include <memory>
#include <string_view>

#include "automaton/budget.hpp"
#include "counting/model/base_space.hpp"
#include "counting/model/rule_set.hpp"
#include "numbering/numbering.hpp"

namespace permdex::detail {

/// Rules that may leave some rows, on a family that picks freely and has enough items for one.
struct counting_job {
  const rule_set& rules;
  std::function<const base_space&()> base;
  /// For a count and one jump.
  budget limit;
};

/// A special way to count. It gives null if it does not cover the rules, and may throw over_budget.
/// Each numbers the rows as the decision diagram does.
using method = std::shared_ptr<const numbering>(counting_job& job);

// Each is defined in the file of its name.
method count_by_formula, count_joined, count_runs, count_by_rooks, count_nested_groups,
    count_task_orders, count_subset_sums, count_weighted_labels, count_key_totals, count_few_named;

inline constexpr std::string_view by_formula = "formula";
inline constexpr std::string_view by_diagram = "decision diagram";

struct counted_rows {
  std::shared_ptr<const numbering> rows;
  std::string_view method = by_formula;
  /// The steps that a jump was charged, if it goes by a tally; otherwise 0.
  std::uint64_t tally_jump = 0;
};

/// The one place that picks a method. Throws over_budget if none can count within the job's limit.
counted_rows count_rows(const counting_job& job);

}  // namespace permdex::detail
