#include <algorithm>
#include <utility>

#include "automaton/supplies.hpp"

namespace permdex::detail {
namespace {

/// The state is the least class that may come next, and the copies of it that could still be used.
class sorted_supply final : public item_supply {
 public:
  sorted_supply(std::shared_ptr<const supply_facts> facts, state_layout& layout)
      : facts_(std::move(facts)), later_(classes() + 1), least_(layout.add(classes())) {
    for (std::uint32_t class_id = 0; class_id < classes(); ++class_id)
      capacities_.push_back(facts_->capacity(class_id));
    std::uint64_t most = 0;
    for (std::uint32_t class_id = classes(); class_id-- > 0;) {
      later_[class_id] = later_[class_id + 1] + usable(class_id + 1, 0);
      most = std::max(most, usable(class_id, 0));
    }
    left_ = layout.add(most);
  }

  void start(std::uint64_t* state) const override { left_.set(state, usable(0, 0)); }

  void find_available(const std::uint64_t* state, std::size_t place,
                      class_set& found) const override {
    found.clear();
    for (auto class_id = static_cast<std::uint32_t>(least_.get(state)); class_id < classes();
         ++class_id) {
      if (left_of(state, class_id, place) > 0) found.add(class_id);
    }
  }

  void list_transitions(const node_view& from, const class_set& open,
                        transition_list& transitions) const override {
    open.for_each([&](std::uint32_t class_id) {
      const std::uint64_t left = left_of(from.state, class_id, from.place) - 1;
      if (left + later_[class_id] < facts_->width - from.place - 1) return;
      std::uint64_t* next = transitions.add({class_id, class_id, 1}, from.state);
      least_.set(next, left > 0 ? class_id : class_id + 1);
      left_.set(next, left > 0 ? left : usable(class_id + 1, from.place + 1));
    });
  }

  [[nodiscard]] std::uint32_t label_of(const prefix& /*start*/,
                                       std::uint32_t symbol) const override {
    return facts_->classes.of(symbol);
  }

 private:
  [[nodiscard]] std::uint32_t classes() const {
    return static_cast<std::uint32_t>(facts_->classes.size());
  }
  [[nodiscard]] std::uint64_t usable(std::uint32_t class_id, std::size_t place) const {
    return class_id < classes()
               ? std::min<std::uint64_t>(capacities_[class_id], facts_->width - place)
               : 0;
  }
  [[nodiscard]] std::uint64_t left_of(const std::uint64_t* state, std::uint32_t class_id,
                                      std::size_t place) const {
    return class_id == least_.get(state) ? left_.get(state) : usable(class_id, place);
  }

  std::shared_ptr<const supply_facts> facts_;
  std::vector<std::uint32_t> capacities_;
  std::vector<std::uint64_t> later_;  // the copies of all later classes
  field least_;
  field left_;
};

}  // namespace

std::unique_ptr<item_supply> make_sorted_supply(std::shared_ptr<const supply_facts> facts,
                                                state_layout& layout) {
  return std::make_unique<sorted_supply>(std::move(facts), layout);
}

}  // namespace permdex::detail
