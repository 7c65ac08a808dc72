// No member of one set is beside a member of the other.

#include <algorithm>

#include "rules/automaton_builder.hpp"
#include "rules/pairs.hpp"

namespace permdex::detail {
namespace {

/// The state is the class that came last, unless nothing that is left is its enemy.
class apart_machine final : public machine {
 public:
  apart_machine(automaton_builder& parts, rule_span rules)
      : enemies_(parts.empty_sets(parts.classes())), last_(parts.layout.add(parts.classes())) {
    for (const rule_data* rule : rules) {
      for (std::size_t side = 0; side < 2; ++side) {
        class_set others(parts.classes());
        for (const std::uint32_t symbol : rule->set(1 - side)) others.add(parts.class_of(symbol));
        for (const std::uint32_t symbol : rule->set(side))
          enemies_[parts.class_of(symbol)].add(others);
      }
    }
    if (parts.space.round && parts.space.width > 1)
      parts.allowed(parts.space.width - 1).remove(enemies_[parts.class_of(0)]);
  }

  void narrow(const node_view& from, class_set& open) override {
    if (const std::uint64_t last = last_.get(from.state); last > 0) open.remove(enemies_[last - 1]);
  }

  void advance(const node_view& from, transition_list& transitions) override {
    transitions.for_each([&](const transition& edge, std::uint64_t* next) {
      last_.set(next, enemies_[edge.class_id].meets(from.available) ? edge.class_id + 1 : 0);
    });
  }

 private:
  std::vector<class_set> enemies_;
  field last_;
};

bool is_apart(const rule_data& rule, const setting& space, const_row_span row) {
  return rule.with_set_tests([&](auto test_of) {
    const auto clash = [is_x = test_of(0), is_y = test_of(1)](std::uint32_t a, std::uint32_t b) {
      return (is_x(a) && is_y(b)) || (is_y(a) && is_x(b));
    };
    if (space.round && row.size() > 1 && clash(row.back(), row.front())) return false;
    return std::ranges::adjacent_find(row, clash) == row.end();
  });
}

bool find_neighbours(const rule_data& rule, const setting& space, const indexed_row& row,
                     faults& found) {
  for (const std::size_t place : row.places_of(rule.set(0))) {
    for (const std::size_t beside : {space.before(place, 1), space.after(place, 1)}) {
      if (beside != space.width && beside != place && rule.set_has(1, row[beside]))
        found.add(place_list{place, beside});
    }
  }
  return found.any();
}

void build_apart(rule_span rules, automaton_builder& parts) {
  parts.add<apart_machine>(rules);
}

std::unique_ptr<meter> measure_apart(rule_span rules, const setting& space) {
  return local_meter(
      [&space, sets = sets_by_symbol(rules, space)](const_row_span row, std::size_t place) {
        std::size_t clashes = 0;
        for (const std::size_t beside : {space.before(place, 1), space.after(place, 1)}) {
          if (beside == space.width || beside == place) continue;
          const auto clash = [&](const set_of_rule& own) {
            return own.rule->set_has(1 - own.at, row[beside]);
          };
          clashes += std::ranges::any_of(sets[row[place]], clash) ? 1 : 0;
        }
        return clashes;
      });
}

}  // namespace

constexpr rule_kind apart_rule{.name = "apart",
                               .arguments = rule_kind::takes::pair,
                               .keeps = is_apart,
                               .find_faults = find_neighbours,
                               .tell_apart = split_by_partners,
                               .build = build_apart,
                               .measure = measure_apart,
                               .search{.mended_by = moves::turns}};

}  // namespace permdex::detail
