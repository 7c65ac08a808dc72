// The number of inversions is even, or odd.
//
// Renumber the symbols so that each class's are consecutive; that changes every row's parity alike.
// Inversions between classes then follow from the counts in a state. Those within a class are
// settled by which of its last two members comes first, so there the class has two transitions, one
// for each parity.

#include <algorithm>

#include "automaton/symbol_classes.hpp"
#include "base/inversions.hpp"
#include "rules/automaton_builder.hpp"

namespace permdex::detail {
namespace {

/// A transition's label is twice its class, plus one if it leaves the class's members in odd order.
class parity_supply final : public counting_supply {
 public:
  using counting_supply::counting_supply;

  void list_transitions(const node_view& from, const class_set& open,
                        transition_list& transitions) const override {
    counting_supply::list_transitions(from, open, transitions);
    transitions.replace_each([&](const transition& edge, const std::uint64_t* next) {
      const bool settles = edge.ways == 2;
      transitions.add({edge.class_id, 2 * edge.class_id, settles ? 1 : edge.ways}, next);
      if (settles) transitions.add({edge.class_id, (2 * edge.class_id) + 1, 1}, next);
    });
  }

  [[nodiscard]] std::uint32_t symbol_of(std::size_t /*place*/, std::uint32_t label) const override {
    return label / 2;
  }

  [[nodiscard]] bool labels_by_symbol() const override { return false; }
  [[nodiscard]] std::uint32_t label_of(const prefix& start, std::uint32_t symbol) const override {
    const std::uint32_t class_id = facts().classes.of(symbol);
    std::uint32_t other = 0;
    std::size_t others = 0;
    for (const std::uint32_t member : facts().classes.members(class_id)) {
      if (member == symbol || start.left[member] == 0) continue;
      other = member;
      if (++others > 1) break;
    }
    if (others != 1) return 2 * class_id;
    row_buffer order(facts().capacity(class_id));
    std::ranges::copy_if(start.row, order.begin(),
                         [&](std::uint32_t each) { return facts().classes.of(each) == class_id; });
    order[order.size() - 2] = symbol;
    order[order.size() - 1] = other;
    return (2 * class_id) + (has_odd_inversions(order) ? 1 : 0);
  }
};

class parity_machine final : public machine {
 public:
  parity_machine(automaton_builder& parts, bool odd, bool labels_have_parity)
      : supply_(parts.supply.get()),
        labels_have_parity_(labels_have_parity),
        is_odd_(parts.layout.add(1)),
        odd_before_(parts.classes()) {
    std::vector<std::uint32_t> by_class;
    for (std::uint32_t class_id = 0; class_id < parts.classes(); ++class_id) {
      std::ranges::copy_if(parts.facts->classes.members(class_id), std::back_inserter(by_class),
                           [&](std::uint32_t symbol) { return parts.facts->copies[symbol] > 0; });
    }
    wanted_ = odd != has_odd_inversions(by_class) ? 1 : 0;
  }

  void advance(const node_view& from, transition_list& transitions) override {
    std::uint32_t earlier = 0;
    from.available.for_each([&](std::uint32_t class_id) {
      odd_before_[class_id] = earlier % 2;
      earlier += supply_->left(from.state, class_id);
    });
    transitions.for_each([&](const transition& edge, std::uint64_t* next) {
      is_odd_.set(next, is_odd_.get(next) ^ odd_before_[edge.class_id] ^
                            (labels_have_parity_ ? edge.label % 2 : 0));
    });
  }

  [[nodiscard]] bool accepts(const std::uint64_t* state) override {
    return is_odd_.get(state) == wanted_;
  }

 private:
  const counting_supply* supply_;
  bool labels_have_parity_;
  field is_odd_;
  std::uint64_t wanted_;
  std::vector<std::uint32_t> odd_before_;  // whether earlier classes have an odd number left
};

template <bool Odd>
bool has_parity(const rule_data& /*rule*/, const setting& /*space*/, const_row_span row) {
  return has_odd_inversions(row) == Odd;
}

void see_parity(rule_span /*rules*/, const setting& /*space*/, class_finder& classes) {
  classes.see_into_classes(&even_rule);
}

template <bool Odd>
void build_parity(rule_span /*rules*/, automaton_builder& parts) {
  if (parts.space.sorted) {
    parts.impossible = parts.impossible || Odd;
    return;
  }
  // Beside another rule's supply, each symbol is a class of its own.
  const bool has_own_supply = !parts.supply;
  if (has_own_supply) parts.supply = std::make_unique<parity_supply>(parts.facts, parts.layout);
  // A row cannot be both even and odd.
  parts.impossible = parts.impossible || std::exchange(parts.has_parity, true);
  parts.add<parity_machine>(Odd, has_own_supply);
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
