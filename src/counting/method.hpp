#pragma once

#include <functional>
#include <memory>
#include <optional>
#include <string_view>

#include "automaton/budget.hpp"
#include "counting/model/base_space.hpp"
#include "counting/model/rule_set.hpp"
#include "diagram/value_counts.hpp"
#include "numbering/numbering.hpp"

namespace permdex::detail {

/// Rules that may leave some rows, on a family that picks freely and has enough items for one.
struct counting_job {
  const rule_set& rules;
  std::function<const base_space&()> base;
  /// For a count and one jump.
  budget limit;
  /// Then the diagram does not race a special method, whose price is mostly that of its jump.
  bool needs_no_jump = false;
};

/// A special way to count. It gives null if it does not cover the rules, and may throw over_budget.
/// Each numbers the rows as the decision diagram does.
using method = std::shared_ptr<const numbering>(counting_job& job);

// Each is defined in the folder for its rules.
method count_by_formula, count_joined, count_runs, count_by_rooks, count_nested_bundles,
    count_task_orders, count_subset_sums, count_weighted_labels, count_key_totals, count_few_named,
    count_by_stirling, count_path_lengths, count_changes, count_by_mahonian, count_switches,
    count_fixed_pairs;

/// A method's own way to a distribution, for rules of which one is a statistic. It gives nothing if
/// it does not cover them, and may throw over_budget.
using distribution_method = std::optional<rows_by_value>(const rule_set& rules, budget& limit);
distribution_method counts_by_series, sums_by_subsets;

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
/// Whether one covers the rules, though it may need more than the job's limit.
bool has_special_method(const counting_job& job);

}  // namespace permdex::detail
