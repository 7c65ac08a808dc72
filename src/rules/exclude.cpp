// At least one of the rule's places holds something outside its set.

#include <algorithm>
#include <map>
#include <tuple>

#include "rules/automaton_builder.hpp"

namespace permdex::detail {
namespace {

/// The state is the threats: what is left of each rule that the prefix has matched so far. Rules
/// that end alike share a threat, and each place numbers its own, so a state stays short.
class exclude_machine final : public machine {
 public:
  exclude_machine(automaton_builder& parts, rule_span rules)
      : live_(parts.space.width + 1), starting_(parts.space.width) {
    std::map<std::tuple<std::size_t, std::vector<std::uint32_t>, std::uint32_t>, std::uint32_t>
        known;
    for (const rule_data* rule : rules) {
      std::uint32_t next = whole;
      for (std::size_t at = rule->sets(); at-- > 0;) {
        const auto place = static_cast<std::size_t>(rule->places[at]);
        const const_row_span set = rule->set(at);
        const auto [found, is_new] =
            known.try_emplace({place, {set.begin(), set.end()}, next}, threats_.size());
        if (is_new) threats_.push_back({place, parts.classes_of(set), next, place + 1});
        if (next != whole) threats_[next].since = std::min(threats_[next].since, place + 1);
        next = found->second;
      }
      starting_[threats_[next].place].push_back(next);
    }
    std::size_t most = 0;
    for (std::uint32_t each = 0; each < threats_.size(); ++each) {
      parts.limit.charge((threats_[each].place + 1 - threats_[each].since) * sizeof each);
      for (std::size_t place = threats_[each].since; place <= threats_[each].place; ++place) {
        live_[place].push_back(each);
        most = std::max(most, live_[place].size());
      }
    }
    held_ = set_field(parts.layout, most);
    now_ = carried_ = made_ = class_set(most);
  }

  void narrow(const node_view& from, class_set& open) override {
    held_.get(from.state, now_);
    carried_.clear();
    due_.clear();
    const auto meet = [&](std::uint32_t each) {
      const threat& met = threats_[each];
      if (met.place > from.place) return carried_.add(bit_after(from.place, each));
      if (met.next == whole) return open.remove(met.classes);
      due_.emplace_back(&met.classes, bit_after(from.place, met.next));
    };
    now_.for_each([&](std::uint32_t bit) { meet(live_[from.place][bit]); });
    std::ranges::for_each(starting_[from.place], meet);
  }

  void advance(const node_view& /*from*/, transition_list& transitions) override {
    transitions.for_each([&](const transition& edge, std::uint64_t* next) {
      std::ranges::copy(carried_.words(), made_.words().begin());
      for (const auto& [classes, bit] : due_) {
        if (classes->has(edge.class_id)) made_.add(bit);
      }
      held_.set(next, made_);
    });
  }

 private:
  static constexpr std::uint32_t whole = UINT32_MAX;

  struct threat {
    std::size_t place;
    class_set classes;
    /// What is left once this has matched too.
    std::uint32_t next;
    /// The first place whose states can hold it.
    std::size_t since;
  };

  [[nodiscard]] std::uint32_t bit_after(std::size_t place, std::uint32_t each) const {
    const std::vector<std::uint32_t>& live = live_[place + 1];
    return static_cast<std::uint32_t>(std::ranges::lower_bound(live, each) - live.begin());
  }

  std::vector<threat> threats_;
  std::vector<std::vector<std::uint32_t>> live_;
  std::vector<std::vector<std::uint32_t>> starting_;
  set_field held_;
  // Of the state that narrow() saw.
  class_set now_;
  class_set carried_;
  class_set made_;
  std::vector<std::pair<const class_set*, std::uint32_t>> due_;
};

bool escapes(const rule_data& rule, const setting& /*space*/, const_row_span row) {
  for (std::size_t at = 0; at < rule.sets(); ++at) {
    if (!rule.set_has(at, row[static_cast<std::size_t>(rule.places[at])])) return true;
  }
  return false;
}

bool find_excluded(const rule_data& rule, const setting& space, const indexed_row& row,
                   faults& found) {
  for (const std::int64_t place : rule.places) found.add(space.place_from(place));
  return !escapes(rule, space, row.entries());
}

void build_excludes(rule_span rules, automaton_builder& parts) {
  parts.add<exclude_machine>(rules);
}

std::unique_ptr<meter> measure_excludes(rule_span rules, const setting& space) {
  std::vector<std::vector<const rule_data*>> by_place(space.width);
  for (const rule_data* rule : rules) {
    for (const std::int64_t place : rule->places)
      by_place[static_cast<std::size_t>(place)].push_back(rule);
  }
  return local_meter(
      [&space, by_place = std::move(by_place)](const_row_span row, std::size_t place) {
        return std::ranges::count_if(
            by_place[place], [&](const rule_data* rule) { return !escapes(*rule, space, row); });
      });
}

/// Leaves each place once, counted from the start and in ascending order.
void settle_exclude(rule_data& rule, const setting& space) {
  std::map<std::size_t, std::vector<std::uint32_t>> by_place;
  for (std::size_t at = 0; at < rule.places.size(); ++at) {
    const const_row_span set = rule.set(at);
    auto& held = by_place.try_emplace(space.place_from(rule.places[at]), set.begin(), set.end())
                     .first->second;
    std::erase_if(held, [&](std::uint32_t symbol) { return !rule.set_has(at, symbol); });
  }
  if (by_place.empty()) return settle_as(rule, false);
  rule.numbers.clear();
  rule.ends.clear();
  rule.places.clear();
  for (const auto& [place, symbols] : by_place) {
    rule.places.push_back(static_cast<std::int64_t>(place));
    rule.add_set(symbols);
  }
  if (by_place.size() > 1) return;
  rule.kind = &forbid_rule;
  rule.place = rule.places[0];
  rule.ends.clear();
}

}  // namespace

constexpr rule_kind exclude_rule{.name = "exclude",
                                 .arguments = rule_kind::takes::places_and_sets,
                                 .keeps = escapes,
                                 .find_faults = find_excluded,
                                 .tell_apart = split_each_set,
                                 .build = build_excludes,
                                 .measure = measure_excludes,
                                 .settle = settle_exclude,
                                 .takes_equal_items = true};

}  // namespace permdex::detail
