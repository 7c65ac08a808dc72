// A member of each of the rule's sets appears. Mostly a set is one symbol.

#include <algorithm>
#include <set>

#include "rules/automaton_builder.hpp"
#include "rules/tallies.hpp"

namespace permdex::detail {
namespace {

/// The state is the sets that are still missing.
class include_machine final : public machine {
 public:
  include_machine(automaton_builder& parts, const std::set<std::vector<std::uint32_t>>& wanted)
      : sets_of_(parts.classes()),
        missing_(parts.layout, wanted.size()),
        scratch_(wanted.size()),
        width_(parts.space.width) {
    for (const auto& symbols : wanted) {
      const auto set = static_cast<std::uint32_t>(classes_of_.size());
      classes_of_.push_back(parts.classes_of(symbols));
      classes_of_.back().for_each([&](std::uint32_t class_id) {
        sets_of_[class_id].push_back(set);
        most_at_once_ = std::max(most_at_once_, sets_of_[class_id].size());
      });
    }
  }

  void start(std::uint64_t* state) override {
    missing_.set(state, class_set(classes_of_.size(), true));
  }

  void narrow(const node_view& from, class_set& open) override {
    missing_.get(from.state, scratch_);
    bool can_come = true;
    scratch_.for_each(
        [&](std::uint32_t set) { can_come &= classes_of_[set].meets(from.available); });
    if (!can_come) open.clear();
  }

  void advance(const node_view& from, transition_list& transitions) override {
    const std::size_t room = (width_ - from.place - 1) * most_at_once_;
    const std::size_t missing = scratch_.size();
    transitions.for_each([&](transition& edge, std::uint64_t* next) {
      std::size_t left = missing;
      for (const std::uint32_t set : sets_of_[edge.class_id]) {
        left -= scratch_.has(set) ? 1 : 0;
        missing_.remove(next, set);
      }
      if (left > room) edge.ways = 0;
    });
  }

  // Each transition leaves room for what is missing, so only a row with no places can lack one.
  [[nodiscard]] bool accepts(const std::uint64_t* /*state*/) override {
    return width_ > 0 || classes_of_.empty();
  }

 private:
  std::vector<class_set> classes_of_;
  std::vector<std::vector<std::uint32_t>> sets_of_;
  std::size_t most_at_once_ = 1;
  set_field missing_;
  class_set scratch_;  // what narrow() found missing
  std::size_t width_;
};

bool includes(const rule_data& rule, const setting& /*space*/, const_row_span row) {
  return rule.with_set_tests([&](auto test_of) {
    for (std::size_t at = 0; at < rule.sets(); ++at) {
      if (std::ranges::none_of(row, test_of(at))) return false;
    }
    return true;
  });
}

bool lacks_an_item(const rule_data& rule, const setting& /*space*/, const indexed_row& row,
                   faults& /*found*/) {
  return std::ranges::any_of(std::views::iota(std::size_t{0}, rule.sets()),
                             [&](std::size_t at) { return row.places_of(rule.set(at)).empty(); });
}

void build_include(rule_span rules, automaton_builder& parts) {
  std::set<std::vector<std::uint32_t>> wanted;
  for (const rule_data* rule : rules) {
    for (std::size_t at = 0; at < rule->sets() && !rule->is_always_kept; ++at)
      wanted.emplace(rule->set(at).begin(), rule->set(at).end());
  }
  if (!wanted.empty()) parts.add<include_machine>(wanted);
}

std::unique_ptr<meter> measure_include(rule_span rules, const setting& space) {
  auto tallies = std::make_unique<tally_meter>(space);
  for (const rule_data* rule : rules) {
    for (std::size_t at = 0; at < rule->sets(); ++at)
      tallies->add(rule->set(at), 1, space.width, rule);
  }
  return tallies;
}

void settle_include(rule_data& rule, const setting& space) {
  rule.is_always_kept = space.uses_all;
  for (std::size_t at = 0; at < rule.sets(); ++at)
    rule.is_always_kept &= space.capacity_of(rule.set(at)) > 0;
}

void split_included(rule_span rules, const setting& space, class_finder& classes) {
  for (const rule_data* rule : rules) {
    if (!rule->is_always_kept) split_each_set({&rule, 1}, space, classes);
  }
}

std::string disprove_include(const rule_data& rule, const setting& /*space*/) {
  return rule.sets() > 0 && rule.numbers.empty() ? "it asks for what no row can have" : "";
}

}  // namespace

constexpr rule_kind include_rule{.name = "include",
                                 .arguments = rule_kind::takes::items,
                                 .keeps = includes,
                                 .find_faults = lacks_an_item,
                                 .tell_apart = split_included,
                                 .build = build_include,
                                 .measure = measure_include,
                                 .settle = settle_include,
                                 .disprove = disprove_include};

}  // namespace permdex::detail
