// The sum of each entry's value, times its place's weight, is in a range.

#include <algorithm>
#include <numeric>

#include "arithmetic/ratios.hpp"
#include "rules/automaton_builder.hpp"
#include "rules/whole_sum.hpp"

namespace permdex::detail {
namespace {

/// The least and the most that some places can add.
struct reach {
  int128 low = 0;
  int128 high = 0;
};

/// The state is the sum so far, until the rest of the row can make no difference.
class sum_machine final : public machine {
 public:
  sum_machine(automaton_builder& parts, const rule_data* rule)
      : sum_(*rule->sum),
        may_settle_(!rule->is_statistic),
        settled_(sum_.highest + 1),
        low_word_(parts.layout.add(
            static_cast<std::uint64_t>(std::min<int128>(settled_ - sum_.lowest, UINT64_MAX)))),
        high_word_(parts.layout.add(static_cast<std::uint64_t>((settled_ - sum_.lowest) >> 64U))),
        looks_at_supply_(may_settle_ && !parts.space.reuses &&
                         parts.space.width <= most_weighed_places),
        by_value_(parts.classes()) {
    std::iota(by_value_.begin(), by_value_.end(), 0U);
    for (const std::uint32_t class_id : by_value_) {
      values_.push_back(sum_.value(parts.facts->classes.members(class_id)[0]));
      capacities_.push_back(parts.facts->capacity(class_id));
    }
    std::ranges::sort(by_value_, {}, [&](std::uint32_t class_id) { return values_[class_id]; });
    find_reaches(parts);
  }

  void start(std::uint64_t* state) override { store(state, 0); }

  void narrow(const node_view& from, class_set& open) override {
    const int128 total = load(from.state);
    is_settled_ = total == settled_;
    if (is_settled_ || !looks_at_supply_) return;
    const reach rest = reach_of_supply(from);
    if (total + rest.high < sum_.least || total + rest.low > sum_.most) open.clear();
    is_settled_ = total + rest.low >= sum_.least && total + rest.high <= sum_.most;
  }

  void advance(const node_view& from, transition_list& transitions) override {
    const int128 earlier = load(from.state);
    const int128 weight = sum_.weight(from.place);
    const reach rest = from_place_[from.place + 1];
    transitions.for_each([&](transition& edge, std::uint64_t* next) {
      if (is_settled_) return store(next, settled_);
      const int128 total = earlier + (weight * values_[edge.class_id]);
      if (total + rest.high < sum_.least || total + rest.low > sum_.most) edge.ways = 0;
      const bool is_safe = total + rest.low >= sum_.least && total + rest.high <= sum_.most;
      store(next, is_safe && may_settle_ ? settled_ : total);
    });
  }

  [[nodiscard]] bool accepts(const std::uint64_t* state) override {
    return load(state) == settled_ || sum_.is_kept(load(state));
  }
  [[nodiscard]] int128 value(const std::uint64_t* state) const override { return load(state); }

 private:
  static constexpr std::size_t most_weighed_places = 256;

  [[nodiscard]] int128 load(const std::uint64_t* state) const {
    return ((int128{high_word_.get(state)} << 64U) | low_word_.get(state)) + sum_.lowest;
  }
  void store(std::uint64_t* state, int128 total) const {
    low_word_.set(state, static_cast<std::uint64_t>(total - sum_.lowest));
    high_word_.set(state, static_cast<std::uint64_t>((total - sum_.lowest) >> 64U));
  }

  void find_reaches(const automaton_builder& parts) {
    const setting& space = parts.space;
    std::vector<reach> of_list(space.is_by_list() ? 0 : 1, {0, sum_.largest_value});
    for (std::size_t list = 0; list + 1 < space.list_starts.size(); ++list) {
      const auto first = sum_.values.begin() + space.list_starts[list];
      const auto [low, high] =
          std::minmax_element(first, sum_.values.begin() + space.list_starts[list + 1]);
      of_list.push_back({*low, *high});
    }
    parts.limit.charge(space.width * sizeof(reach));
    from_place_.resize(space.width + 1);
    weights_from_.resize(looks_at_supply_ ? space.width + 1 : 0);
    for (std::size_t place = space.width; place-- > 0;) {
      const int128 weight = sum_.weight(place);
      const reach& own = of_list[place % of_list.size()];
      from_place_[place] = {
          from_place_[place + 1].low + std::min(weight * own.low, weight * own.high),
          from_place_[place + 1].high + std::max(weight * own.low, weight * own.high)};
      if (!looks_at_supply_) continue;
      std::vector<int128>& weights = weights_from_[place] = weights_from_[place + 1];
      weights.insert(std::ranges::upper_bound(weights, weight), weight);
    }
  }

  /// The greatest weights take the values at one end of those that are left.
  [[nodiscard]] reach reach_of_supply(const node_view& from) const {
    const std::vector<int128>& weights = weights_from_[from.place];
    const auto positive = std::ranges::upper_bound(weights, 0);
    const auto pair_up = [&](auto weight, const auto& weights_end, auto class_id,
                             const auto& classes_end) {
      int128 total = 0;
      for (; weight != weights_end && class_id != classes_end; ++class_id) {
        if (!from.available.has(*class_id)) continue;
        for (std::uint32_t left = capacities_[*class_id]; left > 0 && weight != weights_end; --left)
          total += *weight++ * values_[*class_id];
      }
      return total;
    };
    const auto with_ends = [&](const auto& for_positive, const auto& positive_end,
                               const auto& for_rest, const auto& rest_end) {
      return pair_up(weights.rbegin(), std::reverse_iterator(positive), for_positive,
                     positive_end) +
             pair_up(weights.begin(), positive, for_rest, rest_end);
    };
    return {with_ends(by_value_.begin(), by_value_.end(), by_value_.rbegin(), by_value_.rend()),
            with_ends(by_value_.rbegin(), by_value_.rend(), by_value_.begin(), by_value_.end())};
  }

  const whole_sum& sum_;
  bool may_settle_;
  int128 settled_;
  field low_word_;
  field high_word_;
  bool looks_at_supply_;
  bool is_settled_ = false;  // of the state that narrow() saw
  std::vector<std::uint32_t> by_value_;
  std::vector<int128> values_;
  std::vector<std::uint32_t> capacities_;
  std::vector<reach> from_place_;
  std::vector<std::vector<int128>> weights_from_;  // ascending
};

class sum_meter final : public meter {
 public:
  sum_meter(rule_span rules, const setting& space) : meter(true) {
    for (const rule_data* rule : rules) {
      const int128 spread = rule->sum->highest - rule->sum->lowest;
      sums_.push_back(
          {rule->sum.get(), std::max<int128>(spread / (int128{8} * (space.width + 1)), 1)});
    }
  }

  void note(const_row_span row, std::size_t place, int sign) override {
    for (running& each : sums_)
      each.total += sign * each.of->weight(place) * each.of->value(row[place]);
  }
  void settle(const_row_span /*row*/) override {
    total = 0;
    for (const running& each : sums_) {
      const int128 outside = std::max(each.of->least - each.total, each.total - each.of->most);
      total += breaches_of_sum(outside, each.unit);
    }
  }

 private:
  struct running {
    const whole_sum* of;
    int128 unit;
    int128 total = 0;
  };

  std::vector<running> sums_;
};

int128 total_of(const whole_sum& sum, const_row_span row) {
  int128 total = 0;
  for (std::size_t place = 0; place < row.size(); ++place)
    total += sum.weight(place) * sum.value(row[place]);
  return total;
}

bool adds_up(const rule_data& rule, const setting& /*space*/, const_row_span row) {
  return rule.sum->is_kept(total_of(*rule.sum, row));
}

bool find_wrong_sum(const rule_data& rule, const setting& space, const indexed_row& row,
                    faults& found) {
  found.note_value(rule.sum->as_written(total_of(*rule.sum, row.entries())));
  return !adds_up(rule, space, row.entries());
}

void settle_sum(rule_data& rule, const setting& space) {
  const auto sum = std::make_shared<const whole_sum>(rule, space);
  rule.sum = sum;
  if (rule.is_statistic) return;
  if (sum->least > sum->most) return settle_as(rule, false);
  if (sum->least == sum->lowest && sum->most == sum->highest) settle_as(rule, true);
}

}  // namespace

constexpr rule_kind sum_rule{.name = "sum",
                             .arguments = rule_kind::takes::range_and_weights,
                             .keeps = adds_up,
                             .find_faults = find_wrong_sum,
                             .tell_apart = split_each_key,
                             .build = build_each<sum_machine>,
                             .measure = make_meter<sum_meter>,
                             .settle = settle_sum,
                             .view = rule_kind::sees::keys_or_items,
                             .names_all_items = true,
                             .takes_equal_items = true,
                             .adds_up = true};

}  // namespace permdex::detail
