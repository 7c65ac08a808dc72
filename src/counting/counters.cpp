// The table of counters: the one place that picks how to count.

#include <algorithm>
#include <array>
#include <utility>

#include "base/errors.hpp"
#include "counting/by_graph.hpp"
#include "counting/counter.hpp"
#include "families/empty.hpp"
#include "families/table.hpp"
#include "rules/whole_sum.hpp"

namespace permdex::detail {
namespace {

struct named_counter {
  std::string_view name;
  counter* count;
};

constexpr std::array counter_table{
    named_counter{"formula", count_by_formula},
    named_counter{"formula", count_joined},
    named_counter{"runs", count_runs},
    named_counter{"rooks", count_by_rooks},
    named_counter{"nested groups", count_nested_groups},
    named_counter{"task orders", count_task_orders},
    named_counter{"subset sums", count_subset_sums},
    named_counter{"weighted labels", count_weighted_labels},
    named_counter{"key totals", count_key_totals},
    named_counter{"few named", count_few_named},
    named_counter{"graph", [](counting_job& job) { return make_by_graph(job.rules, job.limit); }},
};

/// The kinds of rule that name the most items.
std::string culprits(const rule_set& rules) {
  std::vector<std::pair<std::uint64_t, std::string>> kinds;
  for (const rule_kind* kind : all_rule_kinds()) {
    std::vector<const rule_data*> some;
    std::ranges::copy_if(rules.of_kind(*kind), std::back_inserter(some), [](const rule_data* rule) {
      return !is_idle(*rule) && !(rule->is_of_family && rule->kind == &pin_rule);
    });
    if (some.empty()) continue;
    const std::uint64_t items = rules.items_named(some);
    kinds.emplace_back(items, join(some.size() == 1 ? "the rule " + text_of(*some[0])
                                                    : join(some.size(), " ", kind->name, " rules"),
                                   items <= 1 ? "" : join(" (about ", items, " items)")));
  }
  std::ranges::sort(kinds, std::greater{});
  kinds.resize(std::min<std::size_t>(kinds.size(), 3));
  std::string text;
  for (const auto& [items, words] : kinds) text += join(text.empty() ? "" : " and ", words);
  return text;
}

std::string advice_for(const rule_set& rules, uncounted_ways ways) {
  constexpr std::int64_t many_sums = 100'000;
  const bool has_long_sum = std::ranges::any_of(rules.of_kind(sum_rule), [](const rule_data* rule) {
    return rule->keys && rule->sum->largest_value > rule->key_of.size() &&
           rule->sum->highest - rule->sum->lowest > many_sums;
  });
  const std::string rounding =
      has_long_sum ? "round the values of the sum to fewer digits, or " : "";
  if (!ways.approximate_draws && !ways.first_rows) return rounding + "use fewer items or rules";
  return join(rounding, "ask for what needs no count: ",
              ways.approximate_draws
                  ? "an approximate draw ('random --approximate', or in Python approximate=True)"
                  : "",
              ways.approximate_draws && ways.first_rows ? ", or " : "",
              ways.first_rows ? "the first rows ('list --limit 10', or iterating)" : "");
}

}  // namespace

counted_rows count_rows(const counting_job& job) {
  if (lacks_items(job.rules.plain()) || !job.rules.pins() || !job.rules.disproof().empty())
    return {make_empty(job.rules.plain()), "formula"};
  for (const named_counter& each : counter_table) {
    try {
      counting_job own = job;
      if (auto rows = each.count(own)) return {std::move(rows), each.name};
    } catch (const over_budget&) {
      if (&each == &counter_table.back()) throw;
    }
  }
  return {};
}

too_large_to_count::too_large_to_count(const rule_set& rules, const over_budget& past,
                                       uncounted_ways ways)
    : too_large_to_count(
          join("counting these rows of ", rules.space().width, " is past the limit of ", past.limit,
               " ", past.unit, ", because of ", culprits(rules)),
          advice_for(rules, ways)) {}

}  // namespace permdex::detail
