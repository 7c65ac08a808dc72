#include <utility>

#include "automaton/supplies.hpp"

namespace permdex::detail {
namespace {

class endless_supply final : public item_supply {
 public:
  endless_supply(std::shared_ptr<const supply_facts> facts, state_layout& layout)
      : facts_(std::move(facts)),
        all_(facts_->classes.size(), true),
        held_(layout.add(facts_->marks_repeats ? facts_->classes.size() : 0)) {}

  void start(std::uint64_t* /*state*/) const override {}
  void find_available(const std::uint64_t* /*state*/, std::size_t /*place*/,
                      class_set& classes) const override {
    classes = all_;
  }

  void list_transitions(const node_view& from, const class_set& open,
                        transition_list& transitions) const override {
    const auto last = static_cast<std::uint32_t>(held_.get(from.state)) - 1;
    open.for_each([&](std::uint32_t class_id) {
      const auto members = static_cast<std::uint32_t>(facts_->classes.members(class_id).size());
      const bool repeats = class_id == last && members == 1;
      std::uint64_t* next = transitions.add(
          {class_id, class_id, members - (class_id == last && !repeats ? 1 : 0), repeats},
          from.state);
      if (facts_->marks_repeats) held_.set(next, class_id + 1);
    });
    if (last < classes() && open.has(last) && !is_lone(last))
      transitions.add({last, classes(), 1, true}, from.state);
  }

  [[nodiscard]] std::uint32_t label_of(const prefix& start, std::uint32_t entry) const override {
    const std::size_t place = start.row.size();
    if (!facts_->list_starts.empty()) {
      const std::size_t list = place % (facts_->list_starts.size() - 1);
      const std::uint32_t symbol = facts_->list_starts[list] + entry;
      return symbol < facts_->list_starts[list + 1] ? facts_->classes.of(symbol) : no_label;
    }
    const std::uint32_t class_id = facts_->classes.of(entry);
    const bool repeats = facts_->marks_repeats && place > 0 && start.row.back() == entry;
    return repeats && !is_lone(class_id) ? classes() : class_id;
  }

  [[nodiscard]] bool labels_by_symbol() const override {
    return facts_->list_starts.empty() && !facts_->marks_repeats;
  }

  [[nodiscard]] std::uint32_t symbol_of(std::size_t place, std::uint32_t label) const override {
    return label - facts_->first_at(place);
  }

 private:
  /// Also the label of a transition that repeats one of several members.
  [[nodiscard]] std::uint32_t classes() const {
    return static_cast<std::uint32_t>(facts_->classes.size());
  }
  [[nodiscard]] bool is_lone(std::uint32_t class_id) const {
    return facts_->classes.members(class_id).size() == 1;
  }

  std::shared_ptr<const supply_facts> facts_;
  class_set all_;
  field held_;  // one more than the class of the symbol that came last, if repeats are marked
};

}  // namespace

std::unique_ptr<item_supply> make_endless_supply(std::shared_ptr<const supply_facts> facts,
                                                 state_layout& layout) {
  return std::make_unique<endless_supply>(std::move(facts), layout);
}

}  // namespace permdex::detail
