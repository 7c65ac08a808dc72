#include "arithmetic/subset_sums.hpp"

#include <algorithm>
#include <utility>

#include "arithmetic/gmp.hpp"
#include "arithmetic/products.hpp"

namespace permdex::detail {

subset_sums::plan::plan(std::vector<std::int64_t> values, std::size_t most_chosen,
                        std::int64_t most_sum, bool reuses)
    : ascending(std::move(values)),
      is_reused(reuses),
      lows{0},
      highs{std::min<std::int64_t>(most_sum, 0)},
      starts{0} {
  std::ranges::sort(ascending);
  const std::size_t n = ascending.size();
  const std::size_t k = reuses && n > 0 ? most_chosen : std::min(most_chosen, n);
  limbs = (binomial(reuses ? n + k : n, reuses ? k : std::min(k, n / 2)).bit_width() / 64) + 1;
  for (std::int64_t high = 0; lows.size() <= k;) {
    const std::size_t earlier = reuses ? 0 : lows.size() - 1;
    lows.push_back(lows.back() + ascending[earlier]);
    highs.push_back(std::min(high += ascending[n - 1 - earlier], most_sum));
  }
  for (std::size_t chosen = 0; chosen <= k; ++chosen) {
    starts.push_back(starts.back() + static_cast<std::uint64_t>(std::max<std::int64_t>(
                                         highs[chosen] - lows[chosen] + 1, 0)));
  }
}

subset_sums::subset_sums(plan shape, std::size_t fewest)
    : plan_(std::move(shape)),
      rows_(plan_.lows.size()),
      reached_(rows_, -1),
      table_(plan_.words()) {
  if (plan_.highs[0] < 0) return;
  table_[0] = 1;
  reached_[0] = 0;
  // Small values first keep the rows short for longest.
  std::size_t later = plan_.ascending.size();
  for (const std::int64_t value : plan_.ascending)
    add(value, plan_.is_reused ? 0 : fewest - std::min(fewest, --later));
}

void subset_sums::carry_into(std::size_t chosen, std::int64_t value, bool subtract) {
  const std::int64_t first = std::max(plan_.lows[chosen], plan_.lows[chosen - 1] + value);
  const std::int64_t last = std::min(plan_.highs[chosen], reached_[chosen - 1] + value);
  if (first > last) return;
  reached_[chosen] = std::max(reached_[chosen], last);
  const auto entry = [&](std::size_t row, std::int64_t sum) {
    return gmp(&table_[(plan_.starts[row] + static_cast<std::uint64_t>(sum - plan_.lows[row])) *
                       plan_.limbs]);
  };
  // No entry overflows or goes below zero, so a whole row can be one long number.
  const auto operation = subtract ? mpn_sub_n : mpn_add_n;
  operation(entry(chosen, first), entry(chosen, first), entry(chosen - 1, first - value),
            gmp_size(static_cast<std::size_t>(last - first + 1) * plan_.limbs));
}

void subset_sums::add(std::int64_t value, std::size_t fewest) {
  checkpoint();
  for (std::size_t at = 1; at < rows_ && at + fewest <= rows_; ++at)
    carry_into(plan_.is_reused ? at : rows_ - at, value, false);
}

void subset_sums::remove(std::int64_t value) {
  checkpoint();
  for (std::size_t at = 1; at < rows_; ++at)
    carry_into(plan_.is_reused ? rows_ - at : at, value, true);
}

integer subset_sums::ways(std::size_t chosen, std::int64_t least, std::int64_t most) const {
  if (chosen >= rows_) return 0;
  least = std::max(least, plan_.lows[chosen]);
  most = std::min(most, reached_[chosen]);
  integer total;
  for (std::size_t limb = plan_.limbs; limb-- > 0 && least <= most;) {
    const std::uint64_t* word =
        &table_[((plan_.starts[chosen] + static_cast<std::uint64_t>(least - plan_.lows[chosen])) *
                 plan_.limbs) +
                limb];
    uint128 sum = 0;
    for (std::size_t at = 0; std::cmp_less_equal(at, most - least); ++at)
      sum += word[at * plan_.limbs];
    total = (total << 64) + sum;
  }
  return total;
}

}  // namespace permdex::detail
