// How many rows have each value of a statistic.

#include "counting/distribution.hpp"

#include <optional>
#include <utility>

#include "base/errors.hpp"
#include "base/watch.hpp"
#include "counting/model/compiled_rules.hpp"
#include "counting/refusal.hpp"
#include "counting/ruled_space.hpp"
#include "diagram/value_counts.hpp"
#include "families/table.hpp"
#include "rules/whole_sum.hpp"
#include "system/library.hpp"

namespace permdex::detail {
namespace {

budget whole_budget() {
  return {limits::rule_bytes, limits::rule_steps};
}

rows_by_value by_automaton(const rule_set& rules, budget limit) {
  compiled_rules machines(rules, merging::alike, limit);
  if (machines.parts().impossible) return {};
  return count_final_values(machines.finish(), *machines.parts().statistics[0].second,
                            machines.copies(), limit);
}

description with_value(description shape, std::uint64_t value) {
  rule_data fixed = data_of(shape.rules.back());
  fixed.is_statistic = false;
  fixed.range = std::make_shared<const bounds>(bounds{.exactly = value});
  shape.rules.back() = make_rule(std::move(fixed));
  return shape;
}

rows_by_value by_counts(const description& shape, const rule_data& statistic) {
  rows_by_value counts;
  for (std::uint64_t value = statistic.least; value <= statistic.most; ++value) {
    checkpoint({"counting", value, statistic.most});
    const description fixed = with_value(shape, value);
    counts.emplace_back(value, ruled_space(fixed).count(fixed, whole_budget(), true).rows->count());
  }
  return counts;
}

/// Whether a special method can count each value, and those are few.
bool suits_counts(const description& shape, const rule_data& statistic) {
  if (statistic.kind == &sum_rule || statistic.most > shape.width) return false;
  const ruled_space middle(with_value(shape, (statistic.least + statistic.most) / 2));
  return has_special_method(
      {middle.rules(), [&]() -> const base_space& { return middle.base(); }, budget(0, 0)});
}

rows_by_value find_counts(const description& shape, const rule_set& rules,
                          const rule_data& statistic) {
  // Most rows have cycles of several lengths, and so no one value for a machine to find.
  if (statistic.kind == &cycle_lengths_rule) return by_counts(shape, statistic);
  try {
    budget limit = whole_budget();
    for (distribution_method* special : {counts_by_series, sums_by_subsets}) {
      if (auto counts = special(rules, limit)) return *std::move(counts);
    }
    return by_automaton(rules, {limits::table_bytes, tuning::quick_count});
  } catch (const over_budget&) {
    system::return_free_memory();
    return suits_counts(shape, statistic) ? by_counts(shape, statistic)
                                          : by_automaton(rules, whole_budget());
  }
}

}  // namespace

std::vector<value_count> count_by_value(const description& shape) {
  const rule_set rules(shape);
  if (lacks_items(shape)) return {};
  const rule_data& statistic = *rules.in_order()[shape.rules.size() - 1];
  std::vector<value_count> found;
  try {
    rows_by_value counts = find_counts(shape, rules, statistic);
    found.reserve(counts.size());
    for (auto& [value, count] : counts) {
      if (count != 0)
        found.push_back(
            {statistic.sum ? statistic.sum->as_written(value) : integer(value), std::move(count)});
    }
  } catch (const over_budget& past) {
    fail<std::length_error>(too_many_to_count(rules, past, {}));
  }
  return found;
}

}  // namespace permdex::detail
