#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <string_view>
#include <vector>

#include <permdex/integer.hpp>

#include "base/tuning.hpp"

namespace permdex::detail {

/// Thrown when a budget runs out. Whoever set it says what that means.
struct over_budget {
  std::uint64_t limit;
  std::string_view unit;
};

/// The memory and work that building one diagram may take. Memory is charged before it is
/// allocated.
class budget {
 public:
  budget(std::uint64_t most_bytes, std::uint64_t most_steps)
      : most_bytes_(most_bytes), most_steps_(most_steps) {}

  void work(std::uint64_t steps) {
    steps_ += steps;
    if (steps_ > most_steps_) give_up();
  }
  void charge(std::uint64_t bytes) {
    bytes_ += bytes;
    if (bytes_ > most_bytes_) throw over_budget{most_bytes_, "bytes"};
  }
  /// For an entry of a table that has just been worked out.
  void charge_for(const integer& entry) {
    charge(sizeof entry + (entry.bit_width() / 7));
    work(40 + (entry.bit_width() / 64));
  }
  /// Gives up early on work that is sure enough to be too much: `done` of a layer's `nodes` have
  /// been worked through since `before`, and this many layers will be no smaller. It waits until a
  /// good part of the budget has gone, since a rule can always narrow the later places.
  void foresee(const budget& before, std::size_t nodes, std::size_t done,
               std::size_t layers) const {
    if (!may_give_up() && bytes_ < most_bytes_ / 4) return;
    if ((steps_ - before.steps_) / done * nodes * layers > 2 * most_steps_) give_up();
  }
  [[nodiscard]] bool may_give_up() const {
    return steps_ >= most_steps_ / tuning::parts_before_giving_up;
  }
  [[noreturn]] void give_up() const { throw over_budget{most_steps_, "steps"}; }
  [[nodiscard]] std::uint64_t steps() const { return steps_; }
  [[nodiscard]] std::uint64_t most_steps() const { return most_steps_; }
  void refund(std::uint64_t bytes) { bytes_ -= bytes; }

  /// Makes room for `more` elements.
  template <class T>
  void grow(std::vector<T>& values, std::size_t more) {
    if (values.size() + more > values.capacity()) [[unlikely]]
      set_capacity(values, std::max(values.size() + more, values.capacity() * 3 / 2));
  }
  /// Gives back spare room, if that is worth a copy.
  template <class T>
  void trim(std::vector<T>& values) {
    if (values.capacity() > (values.size() * 9 / 8) + 16) set_capacity(values, values.size());
  }
  template <class T>
  void release(std::vector<T>& values) {
    values.clear();
    set_capacity(values, 0);
  }
  /// The same, but a little room is kept for the next use.
  template <class T>
  void empty(std::vector<T>& values) {
    values.clear();
    if (values.capacity() > 1'024) set_capacity(values, 0);
  }

 private:
  template <class T>
  [[gnu::noinline]] void set_capacity(std::vector<T>& values, std::size_t capacity) {
    charge(capacity * sizeof(T));
    std::vector<T> moved;
    moved.reserve(capacity);
    moved.assign(values.begin(), values.end());
    refund(values.capacity() * sizeof(T));
    values.swap(moved);
  }

  std::uint64_t most_bytes_;
  std::uint64_t most_steps_;
  std::uint64_t bytes_ = 0;
  std::uint64_t steps_ = 0;
};

}  // namespace permdex::detail
