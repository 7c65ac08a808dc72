// Of any two symbols along the rule's list, the later never comes earlier in the row.

#include <algorithm>
#include <ranges>

#include "rules/pairs.hpp"
#include "rules/workshop.hpp"

namespace permdex::detail {
namespace {

/// For each group, those that may not come after it.
std::vector<group_set> predecessors(rule_span rules, const workshop& parts) {
  std::vector<group_set> earlier = parts.empty_sets(parts.groups());
  group_set so_far(parts.groups());
  for (const rule_data* rule : rules) {
    parts.limit.work(rule->numbers.size() * so_far.words().size());
    so_far.clear();
    for (const std::uint32_t symbol : rule->numbers) {
      earlier[parts.group_of(symbol)].add(so_far);
      so_far.add(parts.group_of(symbol));
    }
  }
  return earlier;
}

/// Where a row uses every item, a group just waits until those before it are used up.
class waiting_machine final : public machine {
 public:
  waiting_machine(workshop& parts, rule_span rules) : earlier_(predecessors(rules, parts)) {
    for (std::uint32_t group = 0; group < earlier_.size(); ++group) {
      parts.impossible =
          parts.impossible || (earlier_[group].has(group) && parts.facts->capacity(group) > 1);
      earlier_[group].remove(group);
    }
  }

  void narrow(const node_view& from, group_set& open) override {
    open.for_each([&](std::uint32_t group) {
      if (earlier_[group].meets(from.available)) open.remove(group);
    });
  }

 private:
  std::vector<group_set> earlier_;
};

/// Otherwise taking a group shuts out those before it.
class shutting_machine final : public machine {
 public:
  shutting_machine(workshop& parts, rule_span rules)
      : earlier_(predecessors(rules, parts)),
        shut_(parts.layout, parts.groups()),
        scratch_(parts.groups()) {}

  void narrow(const node_view& from, group_set& open) override {
    shut_.get(from.state, scratch_);
    open.remove(scratch_);
  }
  void advance(const node_view& /*from*/, move_list& steps) override {
    steps.for_each([&](const move_list::move& step, std::uint64_t* next) {
      shut_.add(next, earlier_[step.group]);
    });
  }

 private:
  std::vector<group_set> earlier_;
  set_field shut_;
  group_set scratch_;
};

bool is_in_order(const rule_data& rule, const setting& /*space*/, const_row_span row) {
  std::size_t taken_until = 0;  // just past the last place of any symbol so far along the list
  for (const std::uint32_t symbol : rule.numbers) {
    const auto first = std::ranges::find(row, symbol);
    if (first == row.end()) continue;
    if (static_cast<std::size_t>(first - row.begin()) + 1 < taken_until) return false;
    taken_until = std::max(
        taken_until,
        static_cast<std::size_t>(row.rend() - std::ranges::find(std::views::reverse(row), symbol)));
  }
  return true;
}

void build_before(rule_span rules, workshop& parts) {
  if (parts.facts->uses_all && !parts.sorted) return parts.add<waiting_machine>(rules);
  parts.add<shutting_machine>(rules);
}

}  // namespace

constexpr rule_kind before_rule{"before", rule_kind::takes::sequence, is_in_order,
                                split_by_partners, build_before};

}  // namespace permdex::detail
