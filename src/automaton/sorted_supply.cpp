#include <algorithm>
#include <utility>

#include "automaton/supplies.hpp"

namespace permdex::detail {
namespace {

/// The state is the least group that may come next, and the copies of it that could still be used.
class sorted_supply final : public item_supply {
 public:
  sorted_supply(std::shared_ptr<const supply_facts> facts, state_layout& layout)
      : facts_(std::move(facts)), later_(groups() + 1), least_(layout.add(groups())) {
    for (std::uint32_t group = 0; group < groups(); ++group)
      capacities_.push_back(facts_->capacity(group));
    std::uint64_t most = 0;
    for (std::uint32_t group = groups(); group-- > 0;) {
      later_[group] = later_[group + 1] + usable(group + 1, 0);
      most = std::max(most, usable(group, 0));
    }
    left_ = layout.add(most);
  }

  void start(std::uint64_t* state) const override { left_.set(state, usable(0, 0)); }

  void find_available(const std::uint64_t* state, std::size_t place,
                      group_set& found) const override {
    found.clear();
    for (auto group = static_cast<std::uint32_t>(least_.get(state)); group < groups(); ++group) {
      if (left_of(state, group, place) > 0) found.add(group);
    }
  }

  void list_transitions(const node_view& from, const group_set& open,
                        transition_list& transitions) const override {
    open.for_each([&](std::uint32_t group) {
      const std::uint64_t left = left_of(from.state, group, from.place) - 1;
      if (left + later_[group] < facts_->width - from.place - 1) return;
      std::uint64_t* next = transitions.add({group, group, 1}, from.state);
      least_.set(next, left > 0 ? group : group + 1);
      left_.set(next, left > 0 ? left : usable(group + 1, from.place + 1));
    });
  }

  [[nodiscard]] std::uint32_t label_of(const prefix& /*start*/,
                                       std::uint32_t symbol) const override {
    return facts_->groups.of(symbol);
  }

 private:
  [[nodiscard]] std::uint32_t groups() const {
    return static_cast<std::uint32_t>(facts_->groups.size());
  }
  [[nodiscard]] std::uint64_t usable(std::uint32_t group, std::size_t place) const {
    return group < groups() ? std::min<std::uint64_t>(capacities_[group], facts_->width - place)
                            : 0;
  }
  [[nodiscard]] std::uint64_t left_of(const std::uint64_t* state, std::uint32_t group,
                                      std::size_t place) const {
    return group == least_.get(state) ? left_.get(state) : usable(group, place);
  }

  std::shared_ptr<const supply_facts> facts_;
  std::vector<std::uint32_t> capacities_;
  std::vector<std::uint64_t> later_;  // the copies of all later groups
  field least_;
  field left_;
};

}  // namespace

std::unique_ptr<item_supply> make_sorted_supply(std::shared_ptr<const supply_facts> facts,
                                                state_layout& layout) {
  return std::make_unique<sorted_supply>(std::move(facts), layout);
}

}  // namespace permdex::detail
