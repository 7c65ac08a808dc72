// The places that hold any of the rule's symbols are consecutive.

#include <algorithm>

#include "rules/workshop.hpp"

namespace permdex::detail {
namespace {

class together_machine final : public machine {
 public:
  together_machine(workshop& parts, group_set members)
      : members_(std::move(members)),
        phase_(parts.layout.add(over)),
        uses_all_(parts.facts->uses_all) {}

  void narrow(const node_view& from, group_set& open) override {
    if (phase_.get(from.state) == over) open.remove(members_);
    if (phase_.get(from.state) == under_way && uses_all_ && members_.meets(from.available))
      open.keep_only(members_);
  }

  void advance(const node_view& from, move_list& steps) override {
    const std::uint64_t otherwise = phase_.get(from.state) == to_come ? to_come : over;
    steps.for_each([&](const move_list::move& step, std::uint64_t* next) {
      phase_.set(next, members_.has(step.group) ? under_way : otherwise);
    });
  }

 private:
  static constexpr std::uint64_t to_come = 0;
  static constexpr std::uint64_t under_way = 1;
  static constexpr std::uint64_t over = 2;

  group_set members_;
  field phase_;
  bool uses_all_;
};

bool is_together(const rule_data& rule, const setting& space, const_row_span row) {
  const auto is_member = [&](std::uint32_t symbol) {
    return std::ranges::binary_search(rule.numbers, symbol);
  };
  std::size_t starts = 0;
  bool inside = space.round && !row.empty() && is_member(row.back());
  for (const std::uint32_t symbol : row) {
    const bool was_inside = std::exchange(inside, is_member(symbol));
    starts += inside && !was_inside ? 1 : 0;
  }
  return starts <= 1;
}

void build_together(rule_span rules, workshop& parts) {
  for (const rule_data* rule : rules) {
    group_set members = parts.groups_of(rule->numbers);
    // Round a table, a stretch through the first place leaves the others in one that is not.
    if (parts.space.round && !rule->numbers.empty() && rule->numbers[0] == 0) {
      group_set others(parts.groups(), true);
      others.remove(members);
      members = others;
    }
    parts.add<together_machine>(std::move(members));
  }
}

}  // namespace

constexpr rule_kind together_rule{"together", rule_kind::takes::set, is_together, split_each_set,
                                  build_together};

}  // namespace permdex::detail
