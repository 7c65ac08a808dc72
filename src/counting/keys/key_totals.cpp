// Ranges for how often each of some sets comes, where no two sets overlap. Each set has a series
// in the places that it takes, and the rows are one term of their product.

#include <algorithm>
#include <bit>
#include <utility>

#include "arithmetic/residues.hpp"
#include "counting/method.hpp"
#include "counting/tally.hpp"

namespace permdex::detail {
namespace {

/// A set as it stands: the symbols that it has left, and how many more places it must and may take.
struct quota {
  std::uint64_t symbols;
  std::int64_t least;
  std::int64_t most;
};

/// The sets, and last of all the symbols that are in none.
struct quota_plan {
  quota_plan(const setting& space, symbol_keys sets, std::vector<quota> ranges)
      : keys(std::move(sets)),
        quotas(std::move(ranges)),
        reuses(space.reuses),
        sorted(space.sorted),
        symbol_bits(static_cast<std::size_t>(std::bit_width(space.symbols))),
        system(space.width * symbol_bits) {
    for (std::size_t prime = 0; prime < system.size(); ++prime)
      factorials.emplace_back(system[prime], space.width);
  }

  [[nodiscard]] std::uint32_t key_of(std::uint32_t symbol) const {
    return std::min(keys.of(symbol), keys.size());
  }

  /// How many members of each are below a symbol.
  [[nodiscard]] std::vector<std::uint64_t> members_below(std::uint32_t symbol) const {
    std::vector<std::uint64_t> below(quotas.size());
    below.back() = symbol;
    for (std::uint32_t key = 0; key < keys.size(); ++key) {
      const const_row_span members = keys.members(key);
      below[key] =
          static_cast<std::uint64_t>(std::ranges::lower_bound(members, symbol) - members.begin());
      below.back() -= below[key];
    }
    return below;
  }

  symbol_keys keys;
  std::vector<quota> quotas;
  bool reuses;
  bool sorted;
  std::size_t symbol_bits;
  residue_system system;
  std::vector<factorial_residues> factorials;
};

/// Series modulo one prime, cut off after the term for all the places.
class quota_series {
 public:
  using terms = std::vector<std::uint64_t>;

  quota_series(const quota_plan& plan, std::size_t prime, std::size_t places)
      : plan_(plan),
        mod_(plan.system[prime]),
        factorials_(plan.factorials[prime]),
        places_(places) {}

  [[nodiscard]] terms one() const { return {mod_.one()}; }

  [[nodiscard]] terms times(const terms& so_far, const quota& set) const {
    terms product(std::min<std::size_t>(
        places_ + 1,
        so_far.size() + static_cast<std::size_t>(std::max<std::int64_t>(set.most, 0))));
    std::uint64_t ways = mod_.one();
    for (std::size_t taken = 0; taken < product.size() && std::cmp_less_equal(taken, set.most);
         ++taken) {
      const std::size_t size =
          std::cmp_less(taken, set.least) ? 0 : std::min(so_far.size(), product.size() - taken);
      for (std::size_t at = 0; at < size; ++at)
        product[at + taken] = mod_.plus(product[at + taken], mod_.times(ways, so_far[at]));
      if (taken == places_ || (!plan_.reuses && taken == set.symbols)) break;
      std::uint64_t choices = set.symbols - (plan_.reuses ? 0 : taken);
      if (plan_.reuses && plan_.sorted) choices += taken;
      ways =
          mod_.times(mod_.times(ways, mod_.of(choices)), factorials_.reciprocal(mod_, taken + 1));
    }
    return product;
  }

  /// The rows that the product of two series counts.
  [[nodiscard]] std::uint64_t rows(const terms& left, const terms& right) const {
    std::uint64_t sum = 0;
    for (std::size_t at = 0; at < left.size(); ++at) {
      if (places_ - at < right.size())
        sum = mod_.plus(sum, mod_.times(left[at], right[places_ - at]));
    }
    return plan_.sorted ? sum : mod_.times(sum, factorials_.values[places_]);
  }

 private:
  const quota_plan& plan_;
  modulus mod_;
  const factorial_residues& factorials_;
  std::size_t places_;
};

class quota_tally final : public copyable_tally<quota_tally> {
 public:
  quota_tally(const setting& space, std::shared_ptr<const quota_plan> plan)
      : copyable_tally(space.symbols),
        plan_(std::move(plan)),
        quotas_(plan_->quotas),
        places_(space.width) {}

  integer ways() override { return ways_from(least_); }

  integer open() override {
    if (plan_->sorted) return all_ = ways();
    const std::size_t keys = quotas_.size();
    const std::size_t primes = primes_needed();
    std::vector<std::uint64_t> residues(keys * primes);
    for (std::size_t prime = 0; prime < primes; ++prime) {
      const quota_series series(*plan_, prime, places_ - 1);
      std::vector<quota_series::terms> later(keys, series.one());
      for (std::size_t key = keys - 1; key > 0; --key)
        later[key - 1] = series.times(later[key], quotas_[key]);
      quota_series::terms earlier = series.one();
      for (std::size_t key = 0; key < keys; ++key) {
        if (quotas_[key].symbols > 0)
          residues[(key * primes) + prime] =
              series.rows(series.times(earlier, after_one(quotas_[key])), later[key]);
        earlier = series.times(earlier, quotas_[key]);
      }
    }
    of_key_.clear();
    for (std::size_t key = 0; key < keys; ++key)
      of_key_.push_back(plan_->system.join({&residues[key * primes], primes}));
    return shares_below(symbols());
  }

  integer shares_below(std::uint32_t symbol) override {
    if (plan_->sorted) return all_ - ways_from(std::max(symbol, least_));
    std::vector<std::uint64_t> below = plan_->members_below(symbol);
    for (const std::uint32_t each : used_) below[plan_->key_of(each)] -= each < symbol ? 1 : 0;
    integer shares;
    for (std::size_t key = 0; key < below.size(); ++key) shares += of_key_[key] * below[key];
    return shares;
  }

  void take(std::uint32_t symbol) override {
    quota& own = quotas_[plan_->key_of(symbol)];
    own = after_one(own);
    --places_;
    if (plan_->sorted) least_ = symbol + (plan_->reuses ? 0 : 1);
    if (!plan_->sorted && !plan_->reuses) used_.push_back(symbol);
  }

 private:
  /// In a sorted row the symbols that are left follow from the last entry instead.
  [[nodiscard]] quota after_one(const quota& set) const {
    return {set.symbols - (plan_->reuses || plan_->sorted ? 0 : 1), set.least - 1, set.most - 1};
  }
  [[nodiscard]] std::size_t primes_needed() const {
    return residue_system::primes_for(places_ * plan_->symbol_bits);
  }

  [[nodiscard]] integer ways_from(std::uint32_t symbol) const {
    const std::vector<std::uint64_t> passed = plan_->members_below(symbol);
    std::vector<std::uint64_t> residues(primes_needed());
    for (std::size_t prime = 0; prime < residues.size(); ++prime) {
      const quota_series series(*plan_, prime, places_);
      quota_series::terms product = series.one();
      for (std::size_t key = 0; key < quotas_.size(); ++key)
        product = series.times(
            product, {quotas_[key].symbols - passed[key], quotas_[key].least, quotas_[key].most});
      residues[prime] = series.rows(product, series.one());
    }
    return plan_->system.join(residues);
  }

  std::shared_ptr<const quota_plan> plan_;
  std::vector<quota> quotas_;
  std::size_t places_;
  std::uint32_t least_ = 0;
  std::vector<std::uint32_t> used_;
  integer all_;
  std::vector<integer> of_key_;  // for each of its symbols
};

/// The different sets of the rules, each with the narrowest of its ranges.
class quota_finder {
 public:
  explicit quota_finder(const setting& space) : label_of_(space.symbols, symbol_keys::none) {}

  /// Returns false if the set overlaps another.
  bool add(const_row_span symbols, std::uint64_t least, std::uint64_t most) {
    if (symbols.empty()) return least == 0;
    const std::uint32_t earlier = label_of_[symbols[0]];
    if (!std::ranges::all_of(symbols,
                             [&](std::uint32_t each) { return label_of_[each] == earlier; }))
      return false;
    const quota range{symbols.size(), static_cast<std::int64_t>(least),
                      static_cast<std::int64_t>(most)};
    if (earlier != symbol_keys::none) {
      quota& same = found_[earlier];
      same = {same.symbols, std::max(same.least, range.least), std::min(same.most, range.most)};
      return same.symbols == range.symbols;
    }
    for (const std::uint32_t each : symbols)
      label_of_[each] = static_cast<std::uint32_t>(found_.size());
    found_.push_back(range);
    return true;
  }

  [[nodiscard]] std::shared_ptr<const quota_plan> plan(const setting& space, budget& limit) const {
    symbol_keys keys = symbol_keys::from_labels(label_of_, found_.size());
    std::vector<quota> quotas;
    quota others{space.symbols, 0, static_cast<std::int64_t>(space.width)};
    integer terms = space.width;
    for (std::uint32_t key = 0; key < keys.size(); ++key) {
      quotas.push_back(found_[label_of_[keys.members(key)[0]]]);
      others.symbols -= quotas.back().symbols;
      terms += quotas.back().most + 8;
    }
    quotas.push_back(others);
    const auto bits = static_cast<std::size_t>(std::bit_width(space.symbols));
    const integer steps = terms * space.width * space.width *
                          residue_system::primes_for(space.width * bits) *
                          (space.sorted ? bits : 3) / 16;
    limit.work(std::min<integer>(steps, INT64_MAX).to_uint64());
    return std::make_shared<const quota_plan>(space, std::move(keys), std::move(quotas));
  }

 private:
  std::vector<std::uint32_t> label_of_;
  std::vector<quota> found_;
};

}  // namespace

std::shared_ptr<const numbering> count_key_totals(counting_job& job) {
  const rule_set& rules = job.rules;
  const setting& space = rules.space();
  const auto is_whole_list = [&](std::uint32_t size) { return size == space.symbols; };
  if (!rules.has_only({&count_rule, &include_rule}) || rules.plain().has_classes() ||
      !std::ranges::all_of(rules.plain().sizes, is_whole_list) || space.symbols > limits::width)
    return nullptr;
  const placed_pins pins(rules);
  if (space.sorted && !pins.later.empty()) return nullptr;
  quota_finder sets(space);
  for (const rule_data* rule : rules.of_kind(count_rule)) {
    if (rule->within) return nullptr;
    for (std::uint32_t key = 0; key < rule->key_of.size(); ++key) {
      if (!sets.add(rule->key_of.members(key), rule->least, rule->most)) return nullptr;
    }
  }
  for (const rule_data* rule : rules.of_kind(include_rule)) {
    for (std::size_t at = 0; at < rule->sets(); ++at) {
      if (!sets.add(rule->set(at), 1, space.width)) return nullptr;
    }
  }
  const auto start = std::make_shared<quota_tally>(space, sets.plan(space, job.limit));
  for (const auto& [place, symbol] : pins.later) start->take(symbol);
  return number_by_tally(rules, pins, [start] { return start->copy(); });
}

}  // namespace permdex::detail
