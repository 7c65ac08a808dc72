// Distributions that are products of factors such as 1 - q^k: those of rank sums with no ties, of
// signed ranks, and of inversions. Each is symmetric, so only its lower half is worked out.

#include <algorithm>
#include <numeric>

#include "arithmetic/power_series.hpp"
#include "arithmetic/products.hpp"
#include "counting/method.hpp"
#include "rules/whole_sum.hpp"

namespace permdex::detail {
namespace {

/// No table could hold more values than this.
constexpr std::uint64_t most_degree = std::uint64_t{1} << 32U;

/// `multiply_out(series)` applies the factors. Value v has the term v - least, times `orders`. Only
/// the terms that are `wanted` are worked out.
template <class MultiplyOut>
rows_by_value from_half(int128 least, std::uint64_t degree, const integer& total,
                        std::uint64_t factors, const integer& orders, budget& limit,
                        MultiplyOut multiply_out, whole_range wanted = {0, INT64_MAX}) {
  if (wanted.is_empty()) return {};
  const std::uint64_t last = std::min<std::uint64_t>(degree, wanted.most);
  const std::uint64_t terms = std::min(degree / 2, last) + 1;
  const std::uint64_t words = power_series::words_for(terms, total);
  limit.charge((32 * words) + (last * 2 * sizeof(rows_by_value::value_type)) +
               (last * orders.bit_width() / 8));
  limit.work(factors * words / 4);
  power_series series(terms, total);
  multiply_out(series);
  rows_by_value counts;
  counts.reserve(last + 1);
  for (std::uint64_t value = wanted.least; value <= last; ++value) {
    integer ways = series.term(std::min(value, degree - value));
    counts.emplace_back(least + value, orders == 1 ? std::move(ways) : ways * orders);
  }
  return counts;
}

/// The Gaussian binomial coefficient.
rows_by_value of_ranks(std::uint64_t n, std::uint64_t chosen, const integer& orders,
                       budget& limit) {
  const std::uint64_t k = std::min(chosen, n - chosen);
  return from_half(chosen * (chosen - 1) / 2, k * (n - k), binomial(n, k), 2 * k, orders, limit,
                   [&](power_series& series) {
                     for (std::uint64_t factor = 1; factor <= k; ++factor) {
                       series.allow_degree(factor * (n - k));
                       series.multiply(n - k + factor, false);
                       series.divide(factor);
                     }
                   });
}

/// Where each place has just two values, whatever the others hold.
std::optional<rows_by_value> of_signs(const rule_set& rules, const whole_sum& sum, budget& limit) {
  const setting& space = rules.space();
  int128 least = 0;
  int128 degree = 0;
  std::vector<std::uint64_t> gaps;
  for (std::size_t place = 0; place < space.width; ++place) {
    const std::size_t list = place % rules.plain().sizes.size();
    if (rules.plain().sizes[list] != 2) return std::nullopt;
    const std::uint32_t first = space.is_by_list() ? space.list_starts[list] : 0;
    const auto [low, high] = std::minmax(
        {sum.value(first) * sum.weight(place), sum.value(first + 1) * sum.weight(place)});
    least += low;
    degree += high - low;
    if (degree > most_degree) return std::nullopt;
    gaps.push_back(static_cast<std::uint64_t>(high - low));
  }
  // A few large weights make few sums, which a machine finds sooner.
  if (gaps.size() < 32 && degree > int128{1} << gaps.size()) return std::nullopt;
  std::ranges::sort(gaps);
  return from_half(least, static_cast<std::uint64_t>(degree), power(2, gaps.size()), gaps.size(), 1,
                   limit, [&](power_series& series) {
                     for (std::uint64_t reached = 0; const std::uint64_t gap : gaps) {
                       series.allow_degree(reached += gap);
                       series.multiply(gap, true);
                     }
                   });
}

}  // namespace

std::optional<rows_by_value> counts_by_series(const rule_set& rules, budget& limit) {
  const setting& space = rules.space();
  if (!rules.of_kind(pin_rule).empty() || space.width == 0 || space.width > limits::rule_items)
    return std::nullopt;
  if (rules.orders_all_by({&inversions_rule})) {
    const std::uint64_t n = space.width;
    return from_half(
        0, n * (n - 1) / 2, factorial(n), 2 * n, 1, limit,
        [&](power_series& series) {
          for (std::uint64_t factor = 2; factor <= n; ++factor) {
            series.allow_degree(factor * (factor - 1) / 2);
            series.multiply(factor, false);
            series.divide(1);
          }
        },
        rules.range_of(inversions_rule));
  }
  if (rules.all().size() != 1 || rules.of_kind(sum_rule).empty() || rules.plain().has_classes() ||
      space.round || space.symbols > limits::rule_items)
    return std::nullopt;
  const whole_sum& sum = *rules.of_kind(sum_rule)[0]->sum;
  if (space.reuses) return space.sorted ? std::nullopt : of_signs(rules, sum, limit);
  std::vector<int128> values = sum.values;
  std::ranges::sort(values);
  if (!sum.weights.empty() || sum.largest_value != space.symbols - 1 ||
      std::ranges::adjacent_find(values) != values.end())
    return std::nullopt;
  return of_ranks(space.symbols, space.width, space.sorted ? 1 : factorial(space.width), limit);
}

}  // namespace permdex::detail
