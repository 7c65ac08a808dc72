#pragma once

#include <cstdint>
#include <memory>
#include <vector>

#include <permdex/detail/item_classes.hpp>

#include "automaton/machine.hpp"
#include "numbering/description.hpp"

// The ways that a family hands out its items.
namespace permdex::detail {

/// What there is to take from.
struct supply_facts {
  static constexpr std::uint32_t endless = UINT32_MAX;

  /// Of each symbol.
  std::vector<std::uint32_t> copies;
  item_classes classes;
  std::size_t width;
  /// Whether a row takes every copy.
  bool uses_all;
  /// Whether the transition that takes the last symbol again is one of its own, and says so. Only
  /// the supply knows which member of a class that was.
  bool marks_repeats;
  /// As setting::list_starts: entry 0 of each list in turn is this symbol.
  std::vector<std::uint32_t> list_starts{};

  [[nodiscard]] std::uint32_t first_at(std::size_t place) const {
    return list_starts.empty() ? 0 : list_starts[place % (list_starts.size() - 1)];
  }

  /// The copies in a class, or `endless`.
  [[nodiscard]] std::uint32_t capacity(std::uint32_t class_id) const {
    std::uint64_t total = 0;
    for (const std::uint32_t symbol : classes.members(class_id)) total += copies[symbol];
    return static_cast<std::uint32_t>(std::min<std::uint64_t>(total, endless));
  }
};

/// Each copy once, in any order.
supply_factory make_limited_supply;
/// Each symbol any number of times.
supply_factory make_endless_supply;
/// In ascending order, where each class is a stretch of consecutive symbols. A transition stands
/// for one symbol, so a path counts once however many its stretches have.
supply_factory make_sorted_supply;

/// The limited supply that only counts each class's copies, which a rule can build on. A
/// transition's label is its class. It serves single copies, and any that a row uses up where
/// repeats are not marked.
class counting_supply : public item_supply {
 public:
  counting_supply(std::shared_ptr<const supply_facts> facts, state_layout& layout);

  void start(std::uint64_t* state) const override;
  void find_available(const std::uint64_t* state, std::size_t /*place*/,
                      class_set& classes) const override {
    available_.get(state, classes);
  }
  void list_transitions(const node_view& from, const class_set& open,
                        transition_list& transitions) const override;
  [[nodiscard]] std::uint32_t label_of(const prefix& /*start*/,
                                       std::uint32_t symbol) const override {
    return facts_->classes.of(symbol);
  }
  [[nodiscard]] bool labels_by_symbol() const override { return true; }
  [[nodiscard]] bool tells_copies_apart(std::uint32_t symbol) const override {
    return facts_->classes.members(facts_->classes.of(symbol)).size() > 1;
  }

  /// The copies of an available class that are left.
  [[nodiscard]] std::uint32_t left(const std::uint64_t* state, std::uint32_t class_id) const {
    return static_cast<std::uint32_t>(spare_[class_id].get(state)) + 1;
  }

 protected:
  [[nodiscard]] const supply_facts& facts() const { return *facts_; }

 private:
  std::shared_ptr<const supply_facts> facts_;
  /// Whether a class has the same bit in a state as in a class_set.
  bool starts_the_state_;
  std::uint64_t with_copies_ = 0;
  set_field available_;
  std::vector<field> spare_;  // copies beyond the first, so that a class of one needs no more bits
  std::vector<std::uint8_t> is_lone_;
};

}  // namespace permdex::detail
