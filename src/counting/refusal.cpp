#include "counting/refusal.hpp"

#include <algorithm>
#include <utility>

#include "base/errors.hpp"
#include "rules/whole_sum.hpp"

namespace permdex::detail {
namespace {

/// The kinds of rule that name the most items.
std::string culprits(const rule_set& rules) {
  std::vector<std::pair<std::uint64_t, std::string>> kinds;
  for (const rule_kind* kind : all_rule_kinds()) {
    std::vector<const rule_data*> some;
    std::ranges::copy_if(rules.of_kind(*kind), std::back_inserter(some), [](const rule_data* rule) {
      return !is_idle(*rule) &&
             (!rule->is_of_family || rule->kind == &avoid_rule || rule->kind == &displace_rule);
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

bool has_long_sum(const rule_set& rules) {
  constexpr std::int64_t many_sums = 100'000;
  return std::ranges::any_of(rules.of_kind(sum_rule), [](const rule_data* rule) {
    return rule->keys && rule->sum->largest_value > rule->key_of.size() &&
           rule->sum->highest - rule->sum->lowest > many_sums;
  });
}

}  // namespace

message too_many_to_count(const rule_set& rules, const over_budget& past, uncounted_ways ways) {
  message said =
      say(about::too_many_to_count, ways.exact_draws ? "indexing" : "counting", " these rows of ",
          rules.space().width, " is past the limit of ", figure(past.unit, past.limit), " ",
          past.unit, ", because of ", culprits(rules));
  if (ways.exact_draws) return say(said, advice("count them or draw them, with no index"));
  if (has_long_sum(rules)) said.add(advice("round the values of the sum to fewer digits"));
  if (ways.approximate_draws) said.add(remedies::approximate());
  if (ways.first_rows) said.add(remedies::first_rows());
  if (!ways.approximate_draws && !ways.first_rows) said.add(advice("use fewer items or rules"));
  return said;
}

}  // namespace permdex::detail
