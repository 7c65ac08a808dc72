// One sum with no weights, of different items or of a combination with replacement.

#include <map>

#include "counting/method.hpp"
#include "counting/sums/sum_pool.hpp"
#include "counting/tally.hpp"
#include "rules/whole_sum.hpp"

namespace permdex::detail {
namespace {

/// What the places that are left must still add up to.
struct sum_goal {
  std::size_t places;
  std::int64_t least;
  std::int64_t most;

  void split(std::int64_t value) {
    --places;
    least -= value;
    most -= value;
  }
};

class sorted_sum_tally final : public copyable_tally<sorted_sum_tally> {
 public:
  sorted_sum_tally(const setting& space, sum_pool pool, sum_goal goal)
      : copyable_tally(space.symbols), pool_(std::move(pool)), goal_(goal), reuses_(space.reuses) {}

  integer ways() override { return ways_from(least_); }
  integer open() override { return ways(); }
  integer shares_below(std::uint32_t symbol) override {
    const integer all = ways();
    return all - ways_from(std::max(symbol, least_));
  }
  // Each symbol that is passed leaves the table, so halving would be far more work.
  std::uint32_t owner_of(const integer& share) override {
    std::uint32_t symbol = least_;
    while (shares_below(symbol + 1) <= share) ++symbol;
    return symbol;
  }
  void take(std::uint32_t symbol) override {
    goal_.split(pool_.value(symbol));
    least_ = symbol + (reuses_ ? 0 : 1);
    known_.clear();
  }

 private:
  const integer& ways_from(std::uint32_t symbol) {
    if (const auto found = known_.find(symbol); found != known_.end()) return found->second;
    const auto is_left = [&](std::size_t at) { return at >= symbol; };
    return known_[symbol] = pool_.of(is_left, goal_.places, goal_.most)
                                .ways(goal_.places, goal_.least, goal_.most);
  }

  sum_pool pool_;
  sum_goal goal_;
  bool reuses_;
  std::uint32_t least_ = 0;
  std::map<std::uint32_t, integer> known_;
};

/// Each choice of the items that are left can come in any order.
class ordered_sum_tally final : public copyable_tally<ordered_sum_tally> {
 public:
  ordered_sum_tally(const setting& space, sum_pool pool, sum_goal goal)
      : copyable_tally(space.symbols),
        pool_(std::move(pool)),
        goal_(goal),
        left_(space.symbols, 1) {}

  integer ways() override {
    return table().ways(goal_.places, goal_.least, goal_.most) * factorial(goal_.places);
  }
  integer open() override {
    const subset_sums& sums = table();
    std::map<std::int64_t, std::uint32_t> kinds;
    shares_ = {std::vector<std::uint32_t>(symbols(), shares_by_kind::none), {}};
    for (std::uint32_t symbol = 0; symbol < symbols(); ++symbol) {
      if (left_[symbol] == 0) continue;
      const auto [kind, is_new] = kinds.try_emplace(pool_.value(symbol), kinds.size());
      if (is_new) shares_.of_kind.push_back(choices_with(sums, kind->first));
      shares_.kind_of[symbol] = kind->second;
    }
    return shares_below(symbols());
  }
  integer shares_below(std::uint32_t symbol) override { return shares_.below(symbol, left_); }
  void take(std::uint32_t symbol) override {
    goal_.split(pool_.value(symbol));
    left_[symbol] = 0;
  }

 private:
  const subset_sums& table() {
    return pool_.of([&](std::size_t at) { return left_[at] > 0; }, goal_.places, goal_.most);
  }

  /// Those with an item are those of one fewer without it, which are all less those with it.
  [[nodiscard]] integer choices_with(const subset_sums& sums, std::int64_t value) const {
    integer found;
    bool adds = true;
    for (sum_goal rest = goal_; rest.places > 0; adds = !adds) {
      rest.split(value);
      const integer term = sums.ways(rest.places, rest.least, rest.most);
      found += adds ? term : -term;
    }
    return found;
  }

  sum_pool pool_;
  sum_goal goal_;
  std::vector<std::uint32_t> left_;
  shares_by_kind shares_;
};

}  // namespace

std::shared_ptr<const numbering> count_subset_sums(counting_job& job) {
  const setting& space = job.rules.space();
  const rule_span sums = job.rules.of_kind(sum_rule);
  if (sums.size() != 1 || !job.rules.has_only({&sum_rule}) || job.rules.plain().has_classes() ||
      (space.reuses && !space.sorted) || space.symbols > limits::rule_items)
    return nullptr;
  const whole_sum& sum = *sums[0]->sum;
  const placed_pins pins(job.rules);
  if (!sum.weights.empty() || sum.highest > sum_pool::most_value ||
      (space.sorted && !pins.later.empty()))
    return nullptr;

  std::vector<std::int64_t> values(space.symbols);
  for (std::uint32_t symbol = 0; symbol < space.symbols; ++symbol)
    values[symbol] = static_cast<std::int64_t>(sum.value(symbol));
  const sum_goal goal{space.width, static_cast<std::int64_t>(sum.least),
                      static_cast<std::int64_t>(sum.most)};
  job.limit.work(std::uint64_t{space.symbols} * space.symbols);
  const sum_pool pool(std::move(values), space.width, goal.most, space.reuses, job.limit);
  std::shared_ptr<tally> start;
  if (space.sorted) {
    start = std::make_shared<sorted_sum_tally>(space, pool, goal);
  } else {
    job.limit.work(space.width * space.symbols * pool.words() / 32);
    start = std::make_shared<ordered_sum_tally>(space, pool, goal);
    for (const auto& [place, symbol] : pins.later) start->take(symbol);
  }
  return number_by_tally(job.rules, pins, [start] { return start->copy(); });
}

}  // namespace permdex::detail
