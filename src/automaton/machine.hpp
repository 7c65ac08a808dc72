#pragma once

#include <algorithm>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <optional>
#include <span>
#include <utility>
#include <vector>

#include <permdex/integer.hpp>

#include "automaton/state.hpp"
#include "numbering/tree_stepper.hpp"

// A family and a rule are both machines: a start state, and the transitions that each state allows.
// They run side by side. The builder knows no rule, and a rule knows no diagram.
namespace permdex::detail {

/// A state whose transitions are being found.
struct node_view {
  const std::uint64_t* state;
  std::size_t place;
  /// The classes that the family has left, whatever the rules allow.
  const class_set& available;
};

/// It stands for all the symbols that lead from one state to the same next.
struct transition {
  std::uint32_t class_id;
  /// Tells the transitions of a state apart. They are listed in ascending order of it.
  std::uint32_t label;
  /// How many symbols it stands for; a machine rejects it by setting 0.
  std::uint32_t ways;
  /// Whether it takes the symbol that came last, if supply_facts::marks_repeats is set.
  bool repeats = false;
};

/// Those from one state.
class transition_list {
 public:
  explicit transition_list(std::size_t state_words) : words_(state_words) {}

  [[nodiscard]] std::size_t size() const { return size_; }
  [[nodiscard]] std::size_t state_words() const { return words_; }
  transition& operator[](std::size_t at) { return all_[at]; }
  [[nodiscard]] std::uint64_t* state(std::size_t at) { return &states_[at * words_]; }

  void clear() { size_ = 0; }
  /// Returns its state, which starts as a copy of `from`. That must not be in this list.
  std::uint64_t* add(const transition& edge, const std::uint64_t* from) {
    if (size_ == all_.size()) {
      all_.resize((2 * size_) + 8);
      states_.resize(all_.size() * words_);
    }
    all_[size_] = edge;
    std::uint64_t* copy = state(size_++);
    copy[0] = from[0];
    for (std::size_t w = 1; w < words_; ++w) copy[w] = from[w];
    return copy;
  }

  /// For states of one word: a transition for each set bit of `classes`, which clears that bit of
  /// `from`.
  void add_each_bit(std::uint64_t classes, std::uint64_t from) {
    if (all_.size() < size_ + 64) {
      all_.resize(size_ + 64);
      states_.resize(size_ + 64);
    }
    transition* edge = &all_[size_];
    std::uint64_t* next = &states_[size_];
    for (; classes != 0; classes &= classes - 1) {
      const auto class_id = static_cast<std::uint32_t>(std::countr_zero(classes));
      *edge++ = {.class_id = class_id, .label = class_id, .ways = 1};
      *next++ = from ^ (classes & (0 - classes));
    }
    size_ = static_cast<std::size_t>(edge - all_.data());
  }

  /// Calls `use(transition, state)` on each that has not been rejected.
  template <class Use>
  void for_each(Use use) {
    const std::size_t words = words_;
    std::uint64_t* next = states_.data();
    const transition* end = all_.data() + size_;
    for (transition* edge = all_.data(); edge != end; ++edge, next += words) {
      if (edge->ways > 0) use(*edge, next);
    }
  }

  /// The same, but the list starts again empty: `use` adds what stands in place of each transition.
  template <class Use>
  void replace_each(Use use) {
    if (!spare_) spare_ = std::make_unique<transition_list>(words_);
    std::swap(all_, spare_->all_);
    std::swap(states_, spare_->states_);
    spare_->size_ = std::exchange(size_, 0);
    spare_->for_each(use);
  }

 private:
  std::size_t words_;
  std::size_t size_ = 0;
  std::vector<transition> all_;
  std::vector<std::uint64_t> states_;
  std::unique_ptr<transition_list> spare_;
};

/// One or more rules. A machine is used by one thread at a time, to build a diagram or to search.
class machine {
 public:
  machine() = default;
  machine(const machine&) = delete;
  machine& operator=(const machine&) = delete;
  virtual ~machine() = default;

  /// Its fields are zero until this sets them.
  virtual void start(std::uint64_t* /*state*/) {}
  /// Removes the classes that cannot come next.
  virtual void narrow(const node_view& /*from*/, class_set& /*open*/) {}
  /// Updates its fields in the state of each transition, or rejects the transition.
  virtual void advance(const node_view& /*from*/, transition_list& /*transitions*/) {}
  /// Of a whole row.
  [[nodiscard]] virtual bool accepts(const std::uint64_t* /*state*/) { return true; }
  /// Of a whole row, if this is the machine of a statistic.
  [[nodiscard]] virtual int128 value(const std::uint64_t* /*state*/) const { return 0; }
  /// No state of this place will be seen again.
  virtual void leave(std::size_t /*place*/) {}
};

/// The family's machine, which makes the transitions that the others then judge.
class item_supply {
 public:
  static constexpr std::uint32_t no_label = UINT32_MAX;

  item_supply() = default;
  item_supply(const item_supply&) = delete;
  item_supply& operator=(const item_supply&) = delete;
  virtual ~item_supply() = default;

  virtual void start(std::uint64_t* state) const = 0;
  /// The classes that have a copy left, for this place or a later one. Rules take any other for
  /// gone.
  virtual void find_available(const std::uint64_t* state, std::size_t place,
                              class_set& classes) const = 0;
  /// For those of `open` that may come next.
  virtual void list_transitions(const node_view& from, const class_set& open,
                                transition_list& transitions) const = 0;

  /// The label of the transition that takes this symbol, of which a copy is left, after this
  /// prefix.
  [[nodiscard]] virtual std::uint32_t label_of(const prefix& start, std::uint32_t symbol) const = 0;
  /// Whether that is the same after every prefix.
  [[nodiscard]] virtual bool labels_by_symbol() const { return false; }
  /// Where each symbol is a class of its own: the one that a transition at this place takes.
  [[nodiscard]] virtual std::uint32_t symbol_of(std::size_t /*place*/, std::uint32_t label) const {
    return label;
  }
  /// Whether the diagram counts the copies of this symbol as if they differed.
  [[nodiscard]] virtual bool tells_copies_apart(std::uint32_t /*symbol*/) const { return false; }
};

}  // namespace permdex::detail
