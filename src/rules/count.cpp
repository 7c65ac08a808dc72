// The number of places that hold each key is in a range.

#include <algorithm>

#include "base/errors.hpp"
#include "rules/automaton_builder.hpp"
#include "rules/tallies.hpp"

namespace permdex::detail {
namespace {

/// The state is how often each key has come, until the rest of the row can make no difference.
class count_machine final : public machine {
 public:
  count_machine(automaton_builder& parts, const rule_data* rule)
      : least_(rule->least),
        most_(rule->most),
        width_(parts.space.width),
        settled_((most_ < width_ ? most_ : least_) + 1),
        key_of_(parts.keys_by_group(rule->key_of)),
        groups_of_(parts.groups_by_key(rule->key_of)) {
    while (counts_.size() < groups_of_.size()) counts_.push_back(parts.layout.add(settled_));
  }

  void narrow(const node_view& from, group_set& open) override {
    std::uint64_t missing = 0;
    for (std::size_t key = 0; key < counts_.size(); ++key) {
      const std::uint64_t count = counts_[key].get(from.state);
      if (count == most_ && count != settled_) open.remove(groups_of_[key]);
      if (count >= least_) continue;
      missing += groups_of_[key].meets(from.available) ? least_ - count : width_ + 1;
    }
    if (missing > width_ - from.place) open.clear();
  }

  void advance(const node_view& from, transition_list& transitions) override {
    const std::uint64_t room = width_ - from.place - 1;
    const auto is_safe = [&](std::uint64_t count) {
      return count >= least_ && count + room <= most_;
    };
    newly_settled_.clear();
    for (std::size_t key = 0; key < counts_.size(); ++key) {
      const std::uint64_t count = counts_[key].get(from.state);
      if (count != settled_ && (is_safe(count) || !groups_of_[key].meets(from.available)))
        newly_settled_.push_back(key);
    }
    transitions.for_each([&](const transition& edge, std::uint64_t* next) {
      for (const std::size_t key : newly_settled_) counts_[key].set(next, settled_);
      const std::uint32_t key = key_of_[edge.group];
      if (key == symbol_keys::none || counts_[key].get(from.state) == settled_) return;
      const std::uint64_t count = counts_[key].get(from.state) + 1;
      counts_[key].set(next, is_safe(count) ? settled_ : count);
    });
  }

  [[nodiscard]] bool accepts(const std::uint64_t* state) override {
    return std::ranges::all_of(counts_,
                               [&](const field& count) { return count.get(state) >= least_; });
  }

 private:
  std::uint64_t least_;
  std::uint64_t most_;
  std::size_t width_;
  std::uint64_t settled_;
  std::vector<std::uint32_t> key_of_;
  std::vector<group_set> groups_of_;
  std::vector<field> counts_;
  std::vector<std::size_t> newly_settled_;
};

bool has_counts(const rule_data& rule, const setting& /*space*/, const_row_span row) {
  row_buffer keys(row.size());
  std::ranges::transform(row, keys.begin(),
                         [&](std::uint32_t each) { return rule.key_of.of(each); });
  if (rule.key_of.size() == 1) {
    const auto count = static_cast<std::uint64_t>(std::ranges::count(keys, 0U));
    return count >= rule.least && count <= rule.most;
  }
  std::ranges::sort(keys);
  std::uint32_t present = 0;
  for (auto* first = keys.begin(); first != keys.end() && *first != symbol_keys::none; ++present) {
    auto* end = std::upper_bound(first, keys.end(), *first);
    const auto count = static_cast<std::uint64_t>(end - std::exchange(first, end));
    if (count < rule.least || count > rule.most) return false;
  }
  return rule.least == 0 || present == rule.key_of.size();
}

void build_counts(rule_span rules, automaton_builder& parts) {
  for (const rule_data* rule : rules) {
    if (rule->key_of.size() > 0) parts.add<count_machine>(rule);
  }
}

std::unique_ptr<meter> measure_counts(rule_span rules, const setting& space) {
  auto tallies = std::make_unique<tally_meter>(space);
  for (const rule_data* rule : rules) {
    for (std::uint32_t key = 0; key < rule->key_of.size(); ++key)
      tallies->add(rule->key_of.members(key), rule->least, rule->most);
  }
  return tallies;
}

void settle_counts(rule_data& rule, const setting& space) {
  const auto within = [](const decimal& end, std::uint64_t most) {
    return std::min<integer>(end.numerator(), most).to_uint64();
  };
  rule.least = within(rule.range->at_least.value_or(0), space.width + 1);
  rule.most = within(rule.range->at_most.value_or(space.width), space.width);
  if (rule.least == 0) rule.key_of = space.keys_above(rule.key_of, rule.most);
  if (rule.key_of.size() == 0 || rule.least > space.width)
    return settle_as(rule, rule.key_of.size() == 0);
  // A row of all the items has all of each key.
  if (!space.uses_all) return;
  rule.key_of = rule.key_of.only([&](const_row_span members) {
    return space.capacity_of(members) < rule.least || space.capacity_of(members) > rule.most;
  });
}

std::string disprove_counts(const rule_data& rule, const setting& space) {
  if (const std::uint64_t needed = rule.least * rule.key_of.size(); needed > space.width)
    return join("it needs ", needed, " entries, and a row has ", space.width);
  for (std::uint32_t key = 0; rule.least > 0 && key < rule.key_of.size(); ++key) {
    if (const std::uint64_t items = space.capacity_of(rule.key_of.members(key)); items < rule.least)
      return join("it needs ", rule.least, " of something that the items have ", items, " of");
  }
  return lacks_room(rule, space, rule.most);
}

}  // namespace

constexpr rule_kind count_rule{.name = "count",
                               .arguments = rule_kind::takes::range_and_set,
                               .keeps = has_counts,
                               .tell_apart = split_each_key,
                               .build = build_counts,
                               .measure = measure_counts,
                               .settle = settle_counts,
                               .disprove = disprove_counts,
                               .view = rule_kind::sees::keys_or_items,
                               .takes_equal_items = true};

}  // namespace permdex::detail
