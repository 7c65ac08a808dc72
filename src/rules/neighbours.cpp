// The rules that keep symbols from being side by side: apart and no_equal_neighbours.

#include <algorithm>

#include "rules/pairs.hpp"
#include "rules/workshop.hpp"

namespace permdex::detail {
namespace {

/// The state is the group that came last, unless nothing that is left is its enemy.
class apart_machine final : public machine {
 public:
  apart_machine(workshop& parts, rule_span rules)
      : enemies_(parts.empty_sets(parts.groups())), last_(parts.layout.add(parts.groups())) {
    for (const rule_data* rule : rules) {
      const std::uint32_t x = parts.group_of(rule->numbers[0]);
      const std::uint32_t y = parts.group_of(rule->numbers[1]);
      enemies_[x].add(y);
      enemies_[y].add(x);
    }
    if (parts.space.round && parts.space.width > 1)
      parts.allowed(parts.space.width - 1).remove(enemies_[parts.group_of(0)]);
  }

  void narrow(const node_view& from, group_set& open) override {
    if (const std::uint64_t last = last_.get(from.state); last > 0) open.remove(enemies_[last - 1]);
  }

  void advance(const node_view& from, move_list& steps) override {
    steps.for_each([&](const move_list::move& step, std::uint64_t* next) {
      last_.set(next, enemies_[step.group].meets(from.available) ? step.group + 1 : 0);
    });
  }

 private:
  std::vector<group_set> enemies_;
  field last_;
};

template <class Clash>
bool no_neighbours(const setting& space, const_row_span row, Clash clash) {
  return std::ranges::adjacent_find(row, clash) == row.end() &&
         !(space.round && row.size() > 1 && clash(row.back(), row.front()));
}

bool is_apart(const rule_data& rule, const setting& space, const_row_span row) {
  return no_neighbours(
      space, row, [x = rule.numbers[0], y = rule.numbers[1]](std::uint32_t a, std::uint32_t b) {
        return (a == x && b == y) || (a == y && b == x);
      });
}

void build_apart(rule_span rules, workshop& parts) {
  parts.add<apart_machine>(rules);
}

bool has_no_equal_neighbours(const rule_data& /*rule*/, const setting& space, const_row_span row) {
  return no_neighbours(space, row, std::equal_to{});
}

// The stock keeps this rule: see supply_facts::no_repeats.
void build_nothing(rule_span /*rules*/, workshop& /*parts*/) {}

}  // namespace

constexpr rule_kind apart_rule{"apart", rule_kind::takes::pair, is_apart, split_by_partners,
                               build_apart};
constexpr rule_kind no_equal_neighbours_rule{.name = "no_equal_neighbours",
                                             .arguments = rule_kind::takes::nothing,
                                             .keeps = has_no_equal_neighbours,
                                             .tell_apart = tell_none_apart,
                                             .build = build_nothing,
                                             .names_all_items = true};

}  // namespace permdex::detail
