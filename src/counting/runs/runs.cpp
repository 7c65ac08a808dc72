// Longest runs of keys, on rows of all the items.
//
// Count each copy as if it differed from the others. Inclusion and exclusion then glues a key's
// items into blocks, of sizes 1 and m + 1 modulo m + 1, with signs + and -. That gives each key a
// polynomial in t for its number of blocks, and t^j of their product is read as j! (Taylor,
// "Counting words with Laguerre series"). The derivative counts the rows that start, or end, with
// that key.

#include <algorithm>
#include <array>
#include <map>
#include <tuple>
#include <utility>

#include "arithmetic/factorial_sums.hpp"
#include "arithmetic/products.hpp"
#include "base/watch.hpp"
#include "counting/method.hpp"
#include "counting/runs/run_keys.hpp"
#include "counting/tally.hpp"
#include "families/empty.hpp"

namespace permdex::detail {
namespace {

/// Coefficients from t^0 up.
using block_counts = std::vector<integer>;

void add_times(block_counts& sum, const block_counts& terms, const integer& factor,
               std::size_t shift = 0) {
  sum.resize(std::max(sum.size(), terms.size() + shift));
  for (std::size_t power = 0; power < terms.size(); ++power)
    sum[power + shift] += terms[power] * factor;
}

block_counts derivative_of(const block_counts& terms) {
  block_counts made;
  for (std::size_t power = 1; power < terms.size(); ++power) made.push_back(terms[power] * power);
  return made;
}

/// One key's factor.
struct key_factor {
  enum class start : std::uint8_t { any, fresh, running, running_round };

  std::uint32_t longest;
  std::uint32_t items;
  /// The copies of this key that come straight after the last free place.
  std::uint32_t after = 0;
  /// Whether the rows must start with this key, and if so the copies that come straight before.
  /// With `running_round`, those are also the first of a table, and so come after too.
  start first = start::any;
  std::uint32_t before = 0;

  [[nodiscard]] auto fields() const { return std::tuple(longest, items, after, first, before); }
  friend bool operator<(const key_factor& left, const key_factor& right) {
    return left.fields() < right.fields();
  }
};

/// The polynomials of keys with no neighbours, by longest run and items.
class block_tables {
 public:
  void cover(std::uint32_t longest, std::uint32_t items) {
    std::vector<block_counts>& made =
        tables_.try_emplace(longest, 1, block_counts{1}).first->second;
    while (made.size() <= items) {
      checkpoint();
      const std::size_t others = made.size() - 1;
      block_counts next;
      integer orders = 1;  // of the others that join one item in its block
      for (std::size_t size = 1; size <= others + 1; orders *= others + 1 - size++) {
        const std::size_t rest = size % (longest + 1);
        if (rest <= 1)
          add_times(next, made[others + 1 - size], orders * size * (rest == 1 ? 1 : -1), 1);
      }
      made.push_back(std::move(next));
    }
  }

  /// In u = 1/t, after dividing by t for each item that is still to come.
  [[nodiscard]] std::vector<integer> coefficients(const key_factor& key) const {
    block_counts terms = starting(key);
    terms.resize(key.items + (key.first == key_factor::start::any ? 1 : 0));
    std::ranges::reverse(terms);
    return terms;
  }

 private:
  /// Adds up over the length of a run at one end, from `least` to `most`: its items come in any
  /// order, and the rest must not have the key at that end.
  template <class Rest>
  static block_counts over_runs(std::uint32_t items, std::uint32_t least, std::uint32_t most,
                                Rest rest) {
    block_counts sum;
    for (std::uint32_t run = least; run <= std::min(most, items); ++run) {
      const block_counts terms = rest(items - run, run);
      add_times(sum, terms, falling_factorial(items, run));
      add_times(sum, derivative_of(terms), -falling_factorial(items, run));
    }
    return sum;
  }

  [[nodiscard]] block_counts ending(std::uint32_t longest, std::uint32_t items,
                                    std::uint32_t after) const {
    const std::vector<block_counts>& plain = tables_.at(longest);
    if (after == 0) return plain[items];
    return over_runs(items, 0, longest - after,
                     [&](std::uint32_t left, std::uint32_t /*run*/) { return plain[left]; });
  }

  [[nodiscard]] block_counts starting(const key_factor& key) const {
    if (key.first == key_factor::start::any) return ending(key.longest, key.items, key.after);
    if (key.first == key_factor::start::fresh)
      return derivative_of(ending(key.longest, key.items, key.after));
    return over_runs(
        key.items, 1, key.longest - key.before, [&](std::uint32_t left, std::uint32_t run) {
          return ending(key.longest, left,
                        key.after + (key.first == key_factor::start::running_round ? run : 0));
        });
  }

  std::map<std::uint32_t, std::vector<block_counts>> tables_;
};

struct run_plan {
  run_keys keys;
  bool round;
  /// Without the trailing pins.
  std::vector<std::uint32_t> copies;
  std::vector<key_factor> factors{};
  std::size_t items = 0;
  block_tables tables{};
  std::shared_ptr<const factorial_weights> weights{};
};

/// Numbers the factors for a tally and its copies.
struct factor_names {
  factorial_sum::factor of(const key_factor& factor) {
    const auto [found, is_new] = numbers.try_emplace(factor, all.size());
    if (is_new) all.push_back(factor);
    return found->second;
  }

  std::map<key_factor, factorial_sum::factor> numbers;
  std::vector<key_factor> all;
};

class run_tally final : public copyable_tally<run_tally> {
 public:
  explicit run_tally(std::shared_ptr<const run_plan> plan)
      : copyable_tally(static_cast<std::uint32_t>(plan->copies.size())),
        plan_(std::move(plan)),
        sum_(plan_->weights,
             [of = plan_, names = names_](factorial_sum::factor which) {
               return of->tables.coefficients(names->all[which]);
             }),
        left_(plan_->copies),
        factors_(plan_->factors),
        items_(plan_->items) {
    for (const key_factor& each : factors_) sum_.multiply(names_->of(each));
  }

  integer ways() override { return items_ == 0 ? 1 : open() / factorial_product(left_); }

  integer open() override {
    std::map<key_factor, std::uint32_t> kinds;
    std::vector<std::uint32_t> kind_of_key(factors_.size(), shares_by_kind::none);
    std::size_t keyed = 0;
    shares_.of_kind.clear();
    for (std::uint32_t key = 0; key < factors_.size(); ++key) {
      keyed += factors_[key].items;
      if (factors_[key].items == 0) continue;
      const auto [kind, is_new] = kinds.try_emplace(starting_with(key), kinds.size());
      if (is_new) shares_.of_kind.push_back(rows_from(key, kind->first) / factors_[key].items);
      kind_of_key[key] = kind->second;
    }
    shares_.of_kind.push_back(keyed < items_ ? sum_.read(items_ - 1) : 0);
    shares_.kind_of = plan_->keys.of_symbol;
    for (std::uint32_t& kind : shares_.kind_of)
      kind =
          kind == symbol_keys::none ? static_cast<std::uint32_t>(kinds.size()) : kind_of_key[kind];
    return shares_below(symbols());
  }

  integer shares_below(std::uint32_t symbol) override { return shares_.below(symbol, left_); }

  void take(std::uint32_t symbol) override {
    const std::uint32_t key = plan_->keys.of_symbol[symbol];
    run_ = key == std::exchange(last_, key) ? run_ + 1 : 1;
    --left_[symbol];
    --items_;
    if (key == symbol_keys::none) return;
    sum_.divide(names_->of(factors_[key]));
    --factors_[key].items;
    if (is_first_run()) factors_[key].after = run_;
    sum_.multiply(names_->of(factors_[key]));
  }

 private:
  [[nodiscard]] bool is_first_run() const { return plan_->round && run_ == plan_->items - items_; }

  [[nodiscard]] key_factor starting_with(std::uint32_t key) const {
    key_factor factor = factors_[key];
    factor.first = key_factor::start::fresh;
    if (key != last_) return factor;
    factor.first = is_first_run() ? key_factor::start::running_round : key_factor::start::running;
    factor.before = run_;
    return factor;
  }

  integer rows_from(std::uint32_t key, const key_factor& start) {
    // With no other items the two ends are one run.
    if (start.items == items_)
      return start.before + items_ + start.after <= start.longest ? factorial(items_) : 0;
    if (start.before == start.longest) return 0;
    return sum_.read(items_ - 1, names_->of(factors_[key]), std::array{names_->of(start)});
  }

  std::shared_ptr<const run_plan> plan_;
  std::shared_ptr<factor_names> names_ = std::make_shared<factor_names>();
  factorial_sum sum_;
  std::vector<std::uint32_t> left_;
  std::vector<key_factor> factors_;
  std::size_t items_;
  std::uint32_t last_ = symbol_keys::none;
  std::uint32_t run_ = 0;
  shares_by_kind shares_;
};

/// Takes them out of the items. Returns false if they break a rule themselves.
bool place_trailing(const std::vector<std::uint32_t>& last_first, run_plan& plan) {
  std::uint32_t key = symbol_keys::none;
  std::uint32_t run = 0;
  for (const std::uint32_t symbol : last_first) {
    run = std::exchange(key, plan.keys.of_symbol[symbol]) == plan.keys.of_symbol[symbol] ? run + 1
                                                                                         : 1;
    --plan.copies[symbol];
    if (key != symbol_keys::none && run > plan.keys.longest[key]) return false;
  }
  for (const std::uint32_t longest : plan.keys.longest) plan.factors.push_back({longest, 0});
  if (key != symbol_keys::none) plan.factors[key].after = run;
  for (std::uint32_t symbol = 0; symbol < plan.copies.size(); ++symbol) {
    plan.items += plan.copies[symbol];
    if (plan.keys.of_symbol[symbol] != symbol_keys::none)
      plan.factors[plan.keys.of_symbol[symbol]].items += plan.copies[symbol];
  }
  return true;
}

/// A jump reads the product for each size of key at each place, and finds each factor's values.
std::uint64_t steps_of_jump(const run_plan& plan) {
  std::uint64_t largest = 0;
  std::uint64_t longest = 1;
  for (const key_factor& each : plan.factors) {
    largest = std::max<std::uint64_t>(largest, each.items);
    longest = std::max<std::uint64_t>(longest, each.longest);
  }
  const std::uint64_t pass =
      plan.items * residue_system::primes_for(factorial(plan.items).bit_width());
  const std::uint64_t reads =
      plan.items *
      (8 + std::ranges::min(std::array<std::uint64_t, 3>{plan.factors.size(), largest, 20}));
  return (pass * (reads + (largest * largest * longest / 2)) / 4) +
         (largest * largest * largest * 8);
}

}  // namespace

std::shared_ptr<const numbering> count_runs(counting_job& job) {
  const setting& space = job.rules.space();
  if (!space.uses_all || space.sorted ||
      std::max<std::size_t>(space.width, space.symbols) > tuning::most_factorial_items)
    return nullptr;
  const placed_pins pins(job.rules);
  if (pins.later.size() > (space.round ? 0 : pins.trailing.size())) return nullptr;
  std::optional<run_keys> keys = run_keys::find(job.rules);
  if (!keys) return nullptr;

  const auto plan =
      std::make_shared<run_plan>(run_plan{*std::move(keys), space.round, space.counts});
  if (plan->copies.empty()) plan->copies.assign(space.symbols, 1);
  if (!place_trailing(pins.trailing, *plan)) return make_empty(job.rules.plain());
  job.limit.work(steps_of_jump(*plan));
  for (const key_factor& each : plan->factors) plan->tables.cover(each.longest, each.items);
  plan->weights = std::make_shared<const factorial_weights>(plan->items);
  return number_by_tally(job.rules, pins, [plan] { return std::make_unique<run_tally>(plan); });
}

}  // namespace permdex::detail
