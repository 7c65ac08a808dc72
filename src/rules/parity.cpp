// The number of inversions is even, or odd.
//
// Renumber the symbols so that each group's are consecutive; that changes every row's parity alike.
// Inversions between groups then follow from the counts in a state. Those within a group are
// settled by which of its last two members comes first, so there the group has two steps, one for
// each parity.

#include <algorithm>

#include "base/inversions.hpp"
#include "graph/symbol_groups.hpp"
#include "rules/workshop.hpp"

namespace permdex::detail {
namespace {

/// A step's label is twice its group, plus one if it leaves the group's members in odd order.
class parity_stock final : public counting_stock {
 public:
  using counting_stock::counting_stock;

  void list_steps(const node_view& from, const group_set& open, move_list& steps) const override {
    counting_stock::list_steps(from, open, steps);
    steps.replace_each([&](const move_list::move& step, const std::uint64_t* next) {
      const bool settles = step.ways == 2;
      steps.add({step.group, 2 * step.group, settles ? 1 : step.ways}, next);
      if (settles) steps.add({step.group, (2 * step.group) + 1, 1}, next);
    });
  }

  [[nodiscard]] std::uint32_t symbol_of(std::size_t /*place*/, std::uint32_t label) const override {
    return label / 2;
  }

  [[nodiscard]] labelling labels() const override { return labelling::by_any_prefix; }
  [[nodiscard]] std::uint32_t label_of(const prefix& start, std::uint32_t symbol) const override {
    const std::uint32_t group = facts().groups.of(symbol);
    std::uint32_t other = 0;
    std::size_t others = 0;
    for (const std::uint32_t member : facts().groups.members(group)) {
      if (member == symbol || start.left[member] == 0) continue;
      other = member;
      if (++others > 1) break;
    }
    if (others != 1) return 2 * group;
    row_buffer order(facts().capacity(group));
    std::ranges::copy_if(start.row, order.begin(),
                         [&](std::uint32_t each) { return facts().groups.of(each) == group; });
    order[order.size() - 2] = symbol;
    order[order.size() - 1] = other;
    return (2 * group) + (has_odd_inversions(order) ? 1 : 0);
  }
};

class parity_machine final : public machine {
 public:
  parity_machine(workshop& parts, bool odd)
      : supply_(parts.supply.get()),
        labels_have_parity_(dynamic_cast<const parity_stock*>(supply_) != nullptr),
        is_odd_(parts.layout.add(1)),
        odd_before_(parts.groups()) {
    std::vector<std::uint32_t> by_group;
    for (std::uint32_t group = 0; group < parts.groups(); ++group) {
      std::ranges::copy_if(parts.facts->groups.members(group), std::back_inserter(by_group),
                           [&](std::uint32_t symbol) { return parts.facts->copies[symbol] > 0; });
    }
    wanted_ = odd != has_odd_inversions(by_group) ? 1 : 0;
  }

  void advance(const node_view& from, move_list& steps) override {
    std::uint32_t earlier = 0;
    from.available.for_each([&](std::uint32_t group) {
      odd_before_[group] = earlier % 2;
      earlier += supply_->left(from.state, group);
    });
    steps.for_each([&](const move_list::move& step, std::uint64_t* next) {
      is_odd_.set(next, is_odd_.get(next) ^ odd_before_[step.group] ^
                            (labels_have_parity_ ? step.label % 2 : 0));
    });
  }

  [[nodiscard]] bool accepts(const std::uint64_t* state) override {
    return is_odd_.get(state) == wanted_;
  }

 private:
  const counting_stock* supply_;
  bool labels_have_parity_;
  field is_odd_;
  std::uint64_t wanted_;
  std::vector<std::uint32_t> odd_before_;  // whether earlier groups have an odd number left
};

template <bool Odd>
bool has_parity(const rule_data& /*rule*/, const setting& /*space*/, const_row_span row) {
  return has_odd_inversions(row) == Odd;
}

void see_parity(rule_span /*rules*/, const setting& /*space*/, group_finder& groups) {
  groups.see_into_groups(&even_rule);
}

template <bool Odd>
void build_parity(rule_span /*rules*/, workshop& parts) {
  if (parts.space.sorted) {
    parts.impossible = parts.impossible || Odd;
    return;
  }
  if (!parts.supply) parts.supply = std::make_unique<parity_stock>(parts.facts, parts.layout);
  parts.add<parity_machine>(Odd);
}

template <bool Odd>
constexpr rule_kind parity_rule{.name = Odd ? "odd" : "even",
                                .arguments = rule_kind::takes::nothing,
                                .keeps = has_parity<Odd>,
                                .tell_apart = see_parity,
                                .build = build_parity<Odd>,
                                .needs_all_items = true,
                                .needs_different_items = true};

}  // namespace

constexpr rule_kind even_rule = parity_rule<false>;
constexpr rule_kind odd_rule = parity_rule<true>;

}  // namespace permdex::detail
