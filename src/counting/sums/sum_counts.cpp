// The distribution of one sum that comes down to a choice of values: the table of subset sums.

#include <algorithm>

#include "arithmetic/subset_sums.hpp"
#include "counting/method.hpp"
#include "counting/sums/sum_pool.hpp"
#include "rules/whole_sum.hpp"

namespace permdex::detail {
namespace {

/// The sums of so many of these values, each of which stands for `orders` rows.
rows_by_value sums_of(std::span<const int128> values, std::size_t chosen, bool reuses,
                      const integer& orders, budget& limit) {
  const int128 least = std::ranges::min(values);
  std::vector<std::int64_t> raised(values.size());
  std::ranges::transform(values, raised.begin(),
                         [&](int128 value) { return static_cast<std::int64_t>(value - least); });
  subset_sums::plan shape(std::move(raised), chosen, INT64_MAX, reuses);
  limit.charge(shape.words() * sizeof(std::uint64_t));
  limit.work(values.size() * shape.words() / 8);
  const whole_range sums{shape.lows.back(), shape.highs.back()};
  const subset_sums table(std::move(shape), chosen);
  rows_by_value counts;
  for (std::int64_t sum = sums.least; sum <= sums.most; ++sum) {
    if (const integer ways = table.ways(chosen, sum, sum); ways != 0)
      limit.charge_for(
          counts.emplace_back(sum + (least * static_cast<int128>(chosen)), ways * orders).second);
  }
  return counts;
}

}  // namespace

std::optional<rows_by_value> sums_by_subsets(const rule_set& rules, budget& limit) {
  const setting& space = rules.space();
  if (rules.of_kind(sum_rule).size() != 1 || !rules.has_only({&sum_rule}) ||
      !rules.of_kind(pin_rule).empty() || space.width == 0 || space.symbols > limits::rule_items)
    return std::nullopt;
  const rule_data& rule = *rules.of_kind(sum_rule)[0];
  const whole_sum& sum = *rule.sum;
  if (sum.highest - sum.lowest > sum_pool::most_value) return std::nullopt;
  // Two labels, whose values are 0 and 1, are a choice of the places' weights.
  if (space.counts.size() == 2 && space.uses_all && !space.sorted && !sum.weights.empty() &&
      sum.largest_value == 1)
    return sums_of(sum.weights, space.counts[sum.value(1) == 1 ? 1 : 0], false, 1, limit);
  if (!sum.weights.empty() || rules.plain().has_classes() || (space.reuses && !space.sorted))
    return std::nullopt;
  std::vector<int128> values(space.symbols);
  for (std::uint32_t symbol = 0; symbol < space.symbols; ++symbol)
    values[symbol] = sum.value(symbol);
  return sums_of(values, space.width, space.reuses, space.sorted ? 1 : factorial(space.width),
                 limit);
}

}  // namespace permdex::detail
