#pragma once

#include <array>
#include <bit>
#include <cstdint>
#include <vector>

#include "base/mix.hpp"

namespace permdex::detail {

template <std::size_t Words>
struct task_set {
  std::array<std::uint64_t, Words> words{};

  void flip(std::size_t task) { words[task / 64] ^= std::uint64_t{1} << (task % 64); }
  task_set& operator|=(const task_set& other) {
    for (std::size_t w = 0; w < Words; ++w) words[w] |= other.words[w];
    return *this;
  }
  task_set operator&(task_set other) const {
    for (std::size_t w = 0; w < Words; ++w) other.words[w] &= words[w];
    return other;
  }
  task_set operator-(task_set other) const {
    for (std::size_t w = 0; w < Words; ++w) other.words[w] = words[w] & ~other.words[w];
    return other;
  }
  friend bool operator==(const task_set& left, const task_set& right) {
    std::uint64_t differs = 0;
    for (std::size_t w = 0; w < Words; ++w) differs |= left.words[w] ^ right.words[w];
    return differs == 0;
  }
  [[nodiscard]] bool empty() const { return *this == task_set{}; }
  [[nodiscard]] std::size_t size() const {
    std::size_t tasks = 0;
    for (const std::uint64_t word : words) tasks += static_cast<std::size_t>(std::popcount(word));
    return tasks;
  }
  /// Of a set that is not empty.
  [[nodiscard]] std::size_t first() const {
    std::size_t w = 0;
    while (w + 1 < Words && words[w] == 0) ++w;
    return (64 * w) + static_cast<std::size_t>(std::countr_zero(words[w]));
  }
  template <class Use>
  void for_each(Use use) const {
    for (std::size_t w = 0; w < Words; ++w) {
      for (std::uint64_t word = words[w]; word != 0; word &= word - 1)
        use((64 * w) + static_cast<std::size_t>(std::countr_zero(word)));
    }
  }
  [[nodiscard]] std::uint64_t hash() const {
    std::uint64_t made = 0;
    for (const std::uint64_t word : words) made = mix(made ^ word);
    return made;
  }
};

/// Which tasks must come before which, at any distance. They are numbered in an order that keeps
/// the rules.
template <class Set>
class task_links {
 public:
  explicit task_links(std::size_t tasks) : below_(tasks), above_(tasks), linked_(tasks) {}

  /// The earlier task must have all of its own by now.
  void add(std::size_t earlier, std::size_t later) {
    Set added = below_[earlier];
    added.flip(earlier);
    (added - below_[later]).for_each([&](std::size_t each) {
      above_[each].flip(later);
      linked_[each].flip(later);
    });
    below_[later] |= added;
    linked_[later] |= added;
  }

  [[nodiscard]] std::size_t size() const { return below_.size(); }
  [[nodiscard]] const std::vector<Set>& below() const { return below_; }
  [[nodiscard]] const std::vector<Set>& above() const { return above_; }

  /// The first of these tasks, and those that it is connected to within them.
  [[nodiscard]] Set piece_of(const Set& tasks) const {
    Set reached;
    reached.flip(tasks.first());
    for (Set waiting = reached; !waiting.empty() && !(reached == tasks);) {
      const std::size_t next = waiting.first();
      waiting.flip(next);
      const Set found = (linked_[next] & tasks) - reached;
      reached |= found;
      waiting |= found;
    }
    return reached;
  }

  /// The most tasks of a piece that each come after all of the others. There may be none.
  [[nodiscard]] Set behind_the_rest(const Set& piece) const {
    Set rest = piece;
    Set after_all = piece;
    do {
      const std::size_t next = rest.first();
      rest.flip(next);
      after_all = after_all & above_[next];
    } while (!after_all.empty() && !(after_all == rest));
    return after_all;
  }

 private:
  std::vector<Set> below_;
  std::vector<Set> above_;
  std::vector<Set> linked_;
};

}  // namespace permdex::detail
