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

#include "graph/state.hpp"
#include "numbering/tree_stepper.hpp"

// A family and a rule are both machines: a start state, and the steps that each state allows. They
// run side by side. The builder knows no rule, and a rule knows no graph.
namespace permdex::detail {

/// A state whose steps are being found.
struct node_view {
  const std::uint64_t* state;
  std::size_t place;
  /// The groups that the family has left, whatever the rules allow.
  const group_set& available;
};

/// The steps from one state. A step stands for all the symbols that lead to one next state.
class move_list {
 public:
  struct move {
    std::uint32_t group;
    /// Tells the steps of a state apart. They are listed in ascending order of it.
    std::uint32_t label;
    /// How many symbols it stands for; a machine rejects it by setting 0.
    std::uint32_t ways;
    /// Whether it takes the symbol that came last, if supply_facts::marks_repeats is set.
    bool repeats = false;
  };

  explicit move_list(std::size_t state_words) : words_(state_words) {}

  [[nodiscard]] std::size_t size() const { return size_; }
  [[nodiscard]] std::size_t state_words() const { return words_; }
  move& operator[](std::size_t at) { return moves_[at]; }
  [[nodiscard]] std::uint64_t* state(std::size_t at) { return &states_[at * words_]; }

  void clear() { size_ = 0; }
  /// Returns its state, which starts as a copy of `from`. That must not be in this list.
  std::uint64_t* add(const move& step, const std::uint64_t* from) {
    if (size_ == moves_.size()) {
      moves_.resize((2 * size_) + 8);
      states_.resize(moves_.size() * words_);
    }
    moves_[size_] = step;
    std::uint64_t* copy = state(size_++);
    copy[0] = from[0];
    for (std::size_t w = 1; w < words_; ++w) copy[w] = from[w];
    return copy;
  }

  /// For states of one word: a step for each set bit of `groups`, which clears that bit of `from`.
  void add_each_bit(std::uint64_t groups, std::uint64_t from) {
    if (moves_.size() < size_ + 64) {
      moves_.resize(size_ + 64);
      states_.resize(size_ + 64);
    }
    move* step = &moves_[size_];
    std::uint64_t* next = &states_[size_];
    for (; groups != 0; groups &= groups - 1) {
      const auto group = static_cast<std::uint32_t>(std::countr_zero(groups));
      *step++ = {.group = group, .label = group, .ways = 1};
      *next++ = from ^ (groups & (0 - groups));
    }
    size_ = static_cast<std::size_t>(step - moves_.data());
  }

  /// Calls `use(step, state)` on each that has not been rejected.
  template <class Use>
  void for_each(Use use) {
    const std::size_t words = words_;
    std::uint64_t* next = states_.data();
    const move* end = moves_.data() + size_;
    for (move* step = moves_.data(); step != end; ++step, next += words) {
      if (step->ways > 0) use(*step, next);
    }
  }

  /// The same, but the list starts again empty: `use` adds what stands in place of each step.
  template <class Use>
  void replace_each(Use use) {
    if (!spare_) spare_ = std::make_unique<move_list>(words_);
    std::swap(moves_, spare_->moves_);
    std::swap(states_, spare_->states_);
    spare_->size_ = std::exchange(size_, 0);
    spare_->for_each(use);
  }

 private:
  std::size_t words_;
  std::size_t size_ = 0;
  std::vector<move> moves_;
  std::vector<std::uint64_t> states_;
  std::unique_ptr<move_list> spare_;
};

/// One or more rules. A machine is used by one thread at a time, to build a graph or to search.
class machine {
 public:
  machine() = default;
  machine(const machine&) = delete;
  machine& operator=(const machine&) = delete;
  virtual ~machine() = default;

  /// Its fields are zero until this sets them.
  virtual void start(std::uint64_t* /*state*/) {}
  /// Removes the groups that cannot come next.
  virtual void narrow(const node_view& /*from*/, group_set& /*open*/) {}
  /// Updates its fields in the state of each step, or rejects the step.
  virtual void advance(const node_view& /*from*/, move_list& /*steps*/) {}
  /// Of a whole row.
  [[nodiscard]] virtual bool accepts(const std::uint64_t* /*state*/) { return true; }
  /// No state of this place will be seen again.
  virtual void leave(std::size_t /*place*/) {}
};

/// The family's machine, which makes the steps that the others then judge.
class stock {
 public:
  static constexpr std::uint32_t no_label = UINT32_MAX;

  stock() = default;
  stock(const stock&) = delete;
  stock& operator=(const stock&) = delete;
  virtual ~stock() = default;

  virtual void start(std::uint64_t* state) const = 0;
  virtual void find_available(const std::uint64_t* state, std::size_t place,
                              group_set& groups) const = 0;
  virtual void list_steps(const node_view& from, const group_set& open, move_list& steps) const = 0;

  /// The label of the step that takes this symbol, of which a copy is left, after this prefix.
  [[nodiscard]] virtual std::uint32_t label_of(const prefix& start, std::uint32_t symbol) const = 0;
  /// What that depends on. `by_last_use` is the symbol, its copies that the row has room for, and
  /// whether it came last.
  enum class labelling : std::uint8_t { by_symbol, by_last_use, by_any_prefix };
  [[nodiscard]] virtual labelling labels() const { return labelling::by_any_prefix; }
  /// Where each symbol is a group of its own: the one that a step at this place takes.
  [[nodiscard]] virtual std::uint32_t symbol_of(std::size_t /*place*/, std::uint32_t label) const {
    return label;
  }
  /// Whether the graph counts the copies of this symbol as if they differed.
  [[nodiscard]] virtual bool tells_copies_apart(std::uint32_t /*symbol*/) const { return false; }
};

}  // namespace permdex::detail
