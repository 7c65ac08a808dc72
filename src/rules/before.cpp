// Of any two sets along the rule's list, no member of the later comes earlier in the row.

#include <algorithm>
#include <bit>
#include <ranges>
#include <set>

#include "rules/automaton_builder.hpp"
#include "rules/pairs.hpp"

namespace permdex::detail {
namespace {

/// For each class, those that may not come after it.
std::vector<class_set> predecessors(rule_span rules, const automaton_builder& parts) {
  std::vector<class_set> earlier = parts.empty_sets(parts.classes());
  class_set so_far(parts.classes());
  for (const rule_data* rule : rules) {
    parts.limit.work(rule->numbers.size() * so_far.words().size());
    so_far.clear();
    for (std::size_t at = 0; at < rule->sets(); ++at) {
      for (const std::uint32_t symbol : rule->set(at)) earlier[parts.class_of(symbol)].add(so_far);
      for (const std::uint32_t symbol : rule->set(at)) so_far.add(parts.class_of(symbol));
    }
  }
  return earlier;
}

/// Where a row uses every item, a class just waits until those before it are used up.
class waiting_machine final : public machine {
 public:
  waiting_machine(automaton_builder& parts, rule_span rules)
      : earlier_(predecessors(rules, parts)) {
    parts.more_steps += parts.classes() * (parts.classes() / 64) / 8;
    for (std::uint32_t class_id = 0; class_id < earlier_.size(); ++class_id) {
      parts.impossible = parts.impossible ||
                         (earlier_[class_id].has(class_id) && parts.facts->capacity(class_id) > 1);
      earlier_[class_id].remove(class_id);
    }
  }

  void narrow(const node_view& from, class_set& open) override {
    // Which classes wait is hard to guess, so each word is worked out with no branch.
    const auto left = from.available.words();
    for (std::size_t w = 0; w < left.size(); ++w) {
      std::uint64_t waiting = 0;
      for (std::uint64_t rest = open.words()[w]; rest != 0; rest &= rest - 1) {
        const class_set& earlier =
            earlier_[(64 * w) + static_cast<std::size_t>(std::countr_zero(rest))];
        const bool waits =
            left.size() == 1 ? (earlier.words()[0] & left[0]) != 0 : earlier.meets(from.available);
        waiting |= (rest & (0 - rest)) * std::uint64_t{waits};
      }
      open.words()[w] &= ~waiting;
    }
  }

 private:
  std::vector<class_set> earlier_;
};

/// Otherwise taking a class shuts out those before it.
class shutting_machine final : public machine {
 public:
  shutting_machine(automaton_builder& parts, rule_span rules)
      : earlier_(predecessors(rules, parts)),
        shut_(parts.layout, parts.classes()),
        scratch_(parts.classes()) {}

  void narrow(const node_view& from, class_set& open) override {
    shut_.get(from.state, scratch_);
    open.remove(scratch_);
  }
  void advance(const node_view& /*from*/, transition_list& transitions) override {
    transitions.for_each([&](const transition& edge, std::uint64_t* next) {
      shut_.add(next, earlier_[edge.class_id]);
    });
  }

 private:
  std::vector<class_set> earlier_;
  set_field shut_;
  class_set scratch_;
};

/// Counts the pairs of entries that are the wrong way round.
class order_meter final : public meter {
 public:
  order_meter(rule_span rules, const setting& space)
      : meter(true), sets_(sets_by_symbol(rules, space)), places_(space.symbols) {}

  void note(const_row_span row, std::size_t place, int sign) override {
    const std::uint32_t symbol = row[place];
    if (sets_[symbol].empty()) return;
    if (sign < 0) std::erase(places_[symbol], place);
    for (const auto& [rule, own] : sets_[symbol]) {
      for (std::size_t at = 0; at < rule->sets(); ++at) {
        if (at != own) total += int128{sign} * on_one_side(rule->set(at), place, at < own);
      }
    }
    if (sign > 0) places_[symbol].push_back(place);
  }

 private:
  [[nodiscard]] std::int64_t on_one_side(const_row_span symbols, std::size_t place,
                                         bool later) const {
    std::int64_t found = 0;
    for (const std::uint32_t symbol : symbols) {
      for (const std::size_t other : places_[symbol]) found += (other > place) == later ? 1 : 0;
    }
    return found;
  }

  std::vector<std::vector<set_of_rule>> sets_;
  std::vector<std::vector<std::size_t>> places_;
};

bool is_in_order(const rule_data& rule, const setting& /*space*/, const_row_span row) {
  return rule.with_set_tests([&](auto test_of) {
    std::size_t taken_until = 0;  // just past the last place of any symbol so far along the list
    for (std::size_t at = 0; at < rule.sets(); ++at) {
      const auto first = std::ranges::find_if(row, test_of(at));
      if (first == row.end()) continue;
      if (static_cast<std::size_t>(first - row.begin()) + 1 < taken_until) return false;
      const auto last = std::ranges::find_if(std::views::reverse(row), test_of(at));
      taken_until = std::max(taken_until, static_cast<std::size_t>(row.rend() - last));
    }
    return true;
  });
}

/// The entries that come before one of an earlier set, or after one of a later set.
bool find_out_of_order(const rule_data& rule, const setting& /*space*/, const indexed_row& row,
                       faults& found) {
  std::size_t latest = 0;
  std::size_t earliest = row.size();
  for (std::size_t at = 0; at < rule.sets(); ++at) {
    const place_list early = row.places_of(rule.set(at));
    const place_list late = row.places_of(rule.set(rule.sets() - 1 - at));
    found.add(std::span{early.begin(), std::ranges::lower_bound(early, latest)});
    found.add(std::span{std::ranges::upper_bound(late, earliest), late.end()});
    if (!early.empty()) latest = std::max(latest, early.back());
    if (!late.empty()) earliest = std::min(earliest, late.front());
  }
  return found.any();
}

bool is_long_chain(const rule_data& rule, const setting& /*space*/) {
  // One order in 7! keeps so many, unless they are the same item, which keeps them all.
  constexpr std::size_t least = 7;
  return rule.ends.empty() && std::set(rule.numbers.begin(), rule.numbers.end()).size() >= least;
}

void build_before(rule_span rules, automaton_builder& parts) {
  if (parts.facts->uses_all && !parts.space.sorted) return parts.add<waiting_machine>(rules);
  parts.add<shutting_machine>(rules);
}

}  // namespace

constexpr rule_kind before_rule{.name = "before",
                                .arguments = rule_kind::takes::sequence,
                                .keeps = is_in_order,
                                .find_faults = find_out_of_order,
                                .tell_apart = split_by_partners,
                                .build = build_before,
                                .measure = make_meter<order_meter>,
                                .is_rare = is_long_chain,
                                .search{.mended_by = moves::shifts, .meters_pairs = true}};

}  // namespace permdex::detail
