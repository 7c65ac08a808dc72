// Any two ordered pairs of keys are neighbours equally often, within 1. Since the neighbours are so
// many in all, that is the same as each pair coming from `least` to `most` times.

#include <algorithm>
#include <unordered_map>

#include "rules/whole_row/neighbours.hpp"
#include "rules/whole_row/pair_outlook.hpp"
#include "rules/whole_row/totals.hpp"

namespace permdex::detail {
namespace {

bool is_banned_pair(const rule_data& rule, std::uint32_t key, std::uint32_t next) {
  return rule.size != 0 && key == next;
}

std::uint64_t pairs_of(const rule_data& rule) {
  return std::uint64_t{rule.key_of.size()} * (rule.key_of.size() - rule.size);
}

/// The state is how often each pair has come, and the last key.
class balance_machine final : public machine {
 public:
  balance_machine(automaton_builder& parts, const rule_data* rule)
      : rule_(*rule),
        space_(parts.space),
        keys_(rule->key_of.size()),
        key_of_(parts.keys_by_class(rule->key_of)),
        classes_of_(parts.classes_by_key(rule->key_of)),
        last_(parts.layout.add(keys_)),
        outlook_(charged(parts.limit, keys_)) {
    while (counts_.size() < keys_ * keys_) counts_.push_back(parts.layout.add(rule->most));
    for (std::uint32_t key = 0; space_.uses_all && !space_.round && key < keys_; ++key)
      used_.push_back(
          parts.layout.add(copies_.emplace_back(space_.capacity_of(rule->key_of.members(key)))));
    parts.more_steps += 8 * keys_ * keys_;
  }

  void narrow(const node_view& from, class_set& open) override {
    if (from.place == 0) return;
    const auto last = static_cast<std::uint32_t>(last_.get(from.state));
    for (std::uint32_t key = 0; key < keys_; ++key) {
      for (std::uint32_t next = 0; next < keys_; ++next) {
        const std::uint64_t count = count_of(key, next).get(from.state);
        const bool is_banned = is_banned_pair(rule_, key, next);
        const std::uint64_t least = is_banned ? 0 : rule_.least - std::min(count, rule_.least);
        const std::uint64_t most = is_banned ? 0 : rule_.most - count;
        outlook_.expect(key, next, least, most);
        if (key == last && most == 0) open.remove(classes_of_[next]);
      }
    }
    left_.resize(used_.size());
    for (std::size_t key = 0; key < used_.size(); ++key)
      left_[key] = copies_[key] - used_[key].get(from.state);
    if (!outlook_.may_finish(last, space_.neighbours() + 1 - from.place, left_)) open.clear();
  }

  void advance(const node_view& from, transition_list& transitions) override {
    transitions.for_each([&](const transition& edge, std::uint64_t* next) {
      const std::uint32_t key = key_of_[edge.class_id];
      if (from.place > 0) count_of(last_.get(from.state), key).add(next, 1);
      if (!used_.empty()) used_[key].add(next, 1);
      last_.set(next, key);
    });
  }

  [[nodiscard]] bool accepts(const std::uint64_t* state) override {
    for (std::uint32_t key = 0; key < keys_; ++key) {
      for (std::uint32_t next = 0; next < keys_; ++next) {
        const bool wraps = space_.round && key == last_.get(state) && next == rule_.key_of.of(0);
        const std::uint64_t count = count_of(key, next).get(state) + (wraps ? 1 : 0);
        if (is_banned_pair(rule_, key, next) ? count > 0 : !rule_.is_in_range(count)) return false;
      }
    }
    return true;
  }

 private:
  static std::size_t charged(budget& limit, std::size_t keys) {
    limit.charge(std::min<std::uint64_t>(keys * keys, UINT32_MAX) * 4 * sizeof(field));
    return keys;
  }
  [[nodiscard]] const field& count_of(std::size_t key, std::size_t next) const {
    return counts_[(key * keys_) + next];
  }

  const rule_data& rule_;
  const setting& space_;
  std::size_t keys_;
  std::vector<std::uint32_t> key_of_;
  std::vector<class_set> classes_of_;
  field last_;
  pair_outlook outlook_;
  std::vector<field> counts_;
  // Of each key, where a row uses every copy and has two ends.
  std::vector<field> used_;
  std::vector<std::uint64_t> copies_;
  std::vector<std::uint64_t> left_;
};

/// How often each pair has come, and how far that is from balance.
class pair_counts {
 public:
  explicit pair_counts(const rule_data& rule)
      : rule_(&rule), outside_(static_cast<std::int64_t>(pairs_of(rule) * rule.least)) {}

  [[nodiscard]] std::int64_t outside() const { return outside_; }
  void add(std::uint32_t symbol, std::uint32_t next, int sign) {
    if (is_banned(symbol, next)) {
      outside_ += sign;
      return;
    }
    std::uint64_t& count = count_of(symbol, next);
    outside_ -= outside_range(*rule_, count);
    count += static_cast<std::uint64_t>(sign);
    outside_ += outside_range(*rule_, count);
  }
  [[nodiscard]] bool has_too_many(std::uint32_t symbol, std::uint32_t next) {
    return is_banned(symbol, next) || count_of(symbol, next) > rule_->most;
  }

 private:
  [[nodiscard]] bool is_banned(std::uint32_t symbol, std::uint32_t next) const {
    return is_banned_pair(*rule_, rule_->key_of.of(symbol), rule_->key_of.of(next));
  }
  std::uint64_t& count_of(std::uint32_t symbol, std::uint32_t next) {
    const symbol_keys& keys = rule_->key_of;
    return counts_[(std::uint64_t{keys.of(symbol)} * keys.size()) + keys.of(next)];
  }

  const rule_data* rule_;
  std::int64_t outside_;
  std::unordered_map<std::uint64_t, std::uint64_t> counts_;
};

class balance_meter final : public meter {
 public:
  balance_meter(rule_span rules, const setting& space) : meter(true), space_(space) {
    for (const rule_data* rule : rules) counts_.emplace_back(*rule);
  }

  void note(const_row_span row, std::size_t place, int sign) override {
    for_neighbours_at(space_, row, place, [&](std::uint32_t symbol, std::uint32_t next) {
      for (pair_counts& each : counts_) each.add(symbol, next, sign);
    });
  }
  void settle(const_row_span /*row*/) override {
    total = 0;
    for (const pair_counts& each : counts_) total += each.outside();
  }

 private:
  const setting& space_;
  std::vector<pair_counts> counts_;
};

pair_counts count_pairs(const rule_data& rule, const setting& space, const_row_span row) {
  pair_counts counts(rule);
  for_each_neighbours(
      space, [&](std::size_t place, std::size_t next) { counts.add(row[place], row[next], 1); });
  return counts;
}

bool is_balanced(const rule_data& rule, const setting& space, const_row_span row) {
  return count_pairs(rule, space, row).outside() == 0;
}

/// The neighbours whose pair comes too often.
bool find_unbalanced(const rule_data& rule, const setting& space, const indexed_row& row,
                     faults& found) {
  pair_counts counts = count_pairs(rule, space, row.entries());
  for_each_neighbours(space, [&](std::size_t place, std::size_t next) {
    if (counts.has_too_many(row[place], row[next])) found.add(place_list{place, next});
  });
  found.note = join("each pair must come ", rule.least,
                    rule.most > rule.least ? join(" or ", rule.most) : "",
                    rule.most == 1 ? " time" : " times");
  return counts.outside() > 0;
}

void settle_balance(rule_data& rule, const setting& space) {
  const bool has_repeats = space.keys_above(rule.key_of, 1).size() > 0;
  if (space.neighbours() == 0 || !has_repeats) return settle_as(rule, true);
  if (rule.key_of.size() == 1) return settle_as(rule, rule.size == 0);
  rule.least = space.neighbours() / pairs_of(rule);
  rule.most = (space.neighbours() + pairs_of(rule) - 1) / pairs_of(rule);
}

std::string disprove_balance(const rule_data& rule, const setting& space) {
  const std::uint64_t partners = rule.key_of.size() - rule.size;
  for (std::uint32_t key = 0; space.uses_all && key < rule.key_of.size(); ++key) {
    const std::uint64_t items = space.capacity_of(rule.key_of.members(key));
    if (items < partners * rule.least || items > (partners * rule.most) + 1) {
      return join("it needs ", partners * rule.least, " to ", (partners * rule.most) + 1,
                  " items of each key, and one has ", items);
    }
  }
  return "";
}

}  // namespace

constexpr rule_kind balanced_transitions_rule{.name = "balanced_transitions",
                                              .arguments = rule_kind::takes::flag,
                                              .keeps = is_balanced,
                                              .find_faults = find_unbalanced,
                                              .tell_apart = split_each_key,
                                              .build = build_each<balance_machine>,
                                              .measure = make_meter<balance_meter>,
                                              .settle = settle_balance,
                                              .disprove = disprove_balance,
                                              .view = rule_kind::sees::keys_or_items,
                                              .names_all_items = true,
                                              .takes_equal_items = true,
                                              .search{.mended_by = moves::turns}};

}  // namespace permdex::detail
