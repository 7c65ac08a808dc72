// The rules that count some of a row's neighbours: switches and transitions.

#include <algorithm>

#include "rules/whole_row/neighbours.hpp"
#include "rules/whole_row/totals.hpp"

namespace permdex::detail {
namespace {

/// All that matters of an entry once the next has come: its key, or whether it is in the first set.
std::uint32_t trace_of(const rule_data& rule, std::uint32_t symbol) {
  if (rule.kind == &switches_rule) return rule.key_of.of(symbol);
  return rule.set_has(0, symbol) ? 1 : 0;
}

bool counts_after(const rule_data& rule, std::uint32_t trace, std::uint32_t next) {
  return rule.kind == &switches_rule ? trace != rule.key_of.of(next)
                                     : trace == 1 && rule.set_has(1, next);
}

bool counts_pair(const rule_data& rule, std::uint32_t symbol, std::uint32_t next) {
  return counts_after(rule, trace_of(rule, symbol), next);
}

/// The sets whose entries bound what the rest of a row can add: each key, or the two of a rule.
std::vector<class_set> bounding_sets(const rule_data& rule, const automaton_builder& parts) {
  if (!parts.space.uses_all || parts.space.round || rule.is_statistic) return {};
  if (rule.kind == &switches_rule) return parts.classes_by_key(rule.key_of);
  return {parts.classes_of(rule.set(0)), parts.classes_of(rule.set(1))};
}

/// The state is the trace of the last entry, and the total. It also holds how many entries are to
/// come of some sets, without which a search would see too late that it cannot reach the range.
class neighbours_machine final : public total_machine {
 public:
  neighbours_machine(automaton_builder& parts, const rule_data* rule)
      : total_machine(parts, *rule),
        facts_(parts.facts),
        last_(parts.layout.add(std::max(rule->key_of.size(), 1U))),
        sets_of_(parts.classes()) {
    for (const class_set& set : bounding_sets(*rule, parts)) {
      std::uint64_t& entries = entries_.emplace_back();
      set.for_each([&](std::uint32_t class_id) {
        entries += facts_->capacity(class_id);
        sets_of_[class_id].push_back(left_.size());
      });
      left_.push_back(parts.layout.add(entries));
    }
    parts.more_steps += left_.size();
  }

  void start(std::uint64_t* state) override {
    for (std::size_t set = 0; set < left_.size(); ++set) left_[set].set(state, entries_[set]);
  }

  void narrow(const node_view& from, class_set& open) override {
    if (left_.empty() || from.place == 0 || is_settled(from.state)) return;
    if (!can_reach_range(total_in(from.state), rest_from(from))) open.clear();
  }

  void advance(const node_view& from, transition_list& transitions) override {
    transitions.for_each([&](const transition& edge, std::uint64_t* next) {
      for (const std::size_t set : sets_of_[edge.class_id]) left_[set].add(next, -1);
    });
    if (is_settled(from.state)) return;
    const auto last = static_cast<std::uint32_t>(last_.get(from.state));
    const bool is_last = from.place + 1 == space_.width;
    const bool wraps = is_last && space_.neighbours() == space_.width;
    transitions.for_each([&](transition& edge, std::uint64_t* next) {
      const std::uint32_t symbol = facts_->classes.members(edge.class_id)[0];
      const std::uint64_t added = (from.place > 0 && counts_after(rule_, last, symbol) ? 1 : 0) +
                                  (wraps && counts_pair(rule_, symbol, 0) ? 1 : 0);
      store(edge, next, total_in(from.state) + added,
            {0, is_last ? 0 : space_.neighbours() - from.place});
      last_.set(next, is_settled(next) ? 0 : trace_of(rule_, symbol));
    });
  }

 private:
  [[nodiscard]] rest rest_from(const node_view& from) const {
    const std::uint64_t places = space_.width - from.place;
    const std::uint64_t last = last_.get(from.state);
    if (rule_.kind != &switches_rule)
      return {0, std::min(left_[0].get(from.state) + last, left_[1].get(from.state))};
    rest more{0, places};
    for (std::size_t key = 0; key < left_.size(); ++key) {
      const std::uint64_t left = left_[key].get(from.state);
      const std::uint64_t starts = key == last ? 0 : 1;
      more.least += left > 0 ? starts : 0;
      more.most = std::min(more.most, (2 * (places - left)) + starts);
    }
    return more;
  }

  std::shared_ptr<const supply_facts> facts_;
  field last_;
  std::vector<field> left_;
  std::vector<std::uint64_t> entries_;
  std::vector<std::vector<std::size_t>> sets_of_;
};

class neighbours_meter final : public meter {
 public:
  neighbours_meter(rule_span rules, const setting& space)
      : meter(true), rules_(rules), space_(space), counts_(rules.size()) {}

  void note(const_row_span row, std::size_t place, int sign) override {
    for_neighbours_at(space_, row, place, [&](std::uint32_t symbol, std::uint32_t next) {
      for (std::size_t at = 0; at < rules_.size(); ++at)
        counts_[at] += counts_pair(*rules_[at], symbol, next) ? sign : 0;
    });
  }
  void settle(const_row_span /*row*/) override {
    total = 0;
    for (std::size_t at = 0; at < rules_.size(); ++at)
      total += outside_range(*rules_[at], static_cast<std::uint64_t>(counts_[at]));
  }

 private:
  rule_span rules_;
  const setting& space_;
  std::vector<std::int64_t> counts_;
};

std::uint64_t pairs_in(const rule_data& rule, const setting& space, const_row_span row) {
  std::uint64_t pairs = 0;
  for_each_neighbours(space, [&](std::size_t place, std::size_t next) {
    pairs += counts_pair(rule, row[place], row[next]) ? 1 : 0;
  });
  return pairs;
}

/// If they are too many, the neighbours that count.
bool find_counted_pairs(const rule_data& rule, const setting& space, const indexed_row& row,
                        faults& found) {
  if (pairs_in(rule, space, row.entries()) > rule.most) {
    for_each_neighbours(space, [&](std::size_t place, std::size_t next) {
      if (counts_pair(rule, row[place], row[next])) found.add(place_list{place, next});
    });
  }
  return find_wrong_value<pairs_in>(rule, space, row, found);
}

void settle_switches(rule_data& rule, const setting& space) {
  if (rule.key_of.size() < 2 || !space.uses_all) {
    settle_range(rule, 0, rule.key_of.size() < 2 ? 0 : space.neighbours());
    return;
  }
  // Each key starts a run, and each entry outside the commonest key ends at most two.
  std::uint64_t commonest = 0;
  for (std::uint32_t key = 0; key < rule.key_of.size(); ++key)
    commonest = std::max(commonest, space.capacity_of(rule.key_of.members(key)));
  settle_range(rule, rule.key_of.size() - (space.round ? 0 : 1),
               std::min<std::uint64_t>(space.neighbours(), 2 * (space.width - commonest)));
}

void settle_transitions(rule_data& rule, const setting& space) {
  settle_range(rule, 0,
               std::min<std::uint64_t>({space.neighbours(), space.capacity_of(rule.set(0)),
                                        space.capacity_of(rule.set(1))}));
}

}  // namespace

constexpr rule_kind switches_rule{.name = "switches",
                                  .arguments = rule_kind::takes::range,
                                  .keeps = has_value_in_range<pairs_in>,
                                  .find_faults = find_counted_pairs,
                                  .tell_apart = split_each_key,
                                  .build = build_each<neighbours_machine>,
                                  .measure = make_meter<neighbours_meter>,
                                  .settle = settle_switches,
                                  .value = pairs_in,
                                  .view = rule_kind::sees::keys_or_items,
                                  .names_all_items = true,
                                  .takes_equal_items = true,
                                  .search{.mended_by = moves::turns}};
constexpr rule_kind transitions_rule{.name = "transitions",
                                     .arguments = rule_kind::takes::range_and_pair,
                                     .keeps = has_value_in_range<pairs_in>,
                                     .find_faults = find_counted_pairs,
                                     .tell_apart = split_each_set,
                                     .build = build_each<neighbours_machine>,
                                     .measure = make_meter<neighbours_meter>,
                                     .settle = settle_transitions,
                                     .value = pairs_in,
                                     .takes_equal_items = true};

}  // namespace permdex::detail
