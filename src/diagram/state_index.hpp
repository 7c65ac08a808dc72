#pragma once

#include <algorithm>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <cstdlib>
#include <memory>
#include <new>
#include <utility>
#include <vector>

#include "automaton/budget.hpp"
#include "automaton/state.hpp"
#include "base/mix.hpp"

namespace permdex::detail {

/// Numbers the different states of one layer in the order that they are met. Keys whose size is
/// known only at run time, and memory that is charged to a budget, rule out the usual hash maps.
class state_index {
 public:
  state_index(const state_layout& layout, budget& limit)
      : bits_(layout.bits()), words_(layout.words()), limit_(&limit) {
    go_direct_if_worth(1);
  }

  [[nodiscard]] std::size_t size() const { return size_; }

  /// For a state that will be looked up soon.
  void prefetch(const std::uint64_t* state) const {
    if (direct_) return __builtin_prefetch(&direct_slot(state[0]));
    if (!slots_.empty()) __builtin_prefetch(&slots_[slot_for(state) * (words_ + 1)]);
  }

  [[gnu::always_inline]] std::uint32_t number_of(const std::uint64_t* state) {
    if (direct_) {
      // Numbers run on from layer to layer, so the table is never cleared.
      std::uint32_t& seen = direct_slot(state[0]);
      if (seen <= earlier_) seen = earlier_ + add(state) + 1;
      return seen - earlier_ - 1;
    }
    if (3 * size_ >= 2 * slot_count_) rehash(std::max<std::size_t>(2 * slot_count_, 16));
    std::uint64_t* slot = find(state);
    if (slot[words_] == 0) {
      std::copy_n(state, words_, slot);
      slot[words_] = add(state) + 1;
    }
    return static_cast<std::uint32_t>(slot[words_] - 1);
  }

  /// Hands over the layer's states, packed, and starts the next layer.
  void finish_layer(std::vector<std::uint64_t>& states) {
    states.swap(states_);
    limit_->empty(states_);
    const std::size_t expected = std::exchange(size_, 0);
    earlier_ += static_cast<std::uint32_t>(expected);
    if (!direct_) go_direct_if_worth(expected);
    if (!direct_) rehash(std::bit_ceil(expected + 16));
  }

 private:
  struct freer {
    void operator()(std::uint32_t* table) const { std::free(table); }
  };

  static constexpr std::size_t page_bits = 10;

  /// A short state can be its own slot. Clearing so many slots would be most of a small diagram's
  /// time, so this waits for a layer of some size.
  void go_direct_if_worth(std::size_t nodes) {
    constexpr std::size_t most_direct_bits = 23;
    constexpr std::size_t most_slots_a_node = 1'024;
    if (bits_ > most_direct_bits || nodes * most_slots_a_node < std::size_t{1} << bits_) return;
    limit_->release(slots_);
    direct_.reset(
        static_cast<std::uint32_t*>(std::calloc(std::size_t{1} << bits_, sizeof(std::uint32_t))));
    if (!direct_) throw std::bad_alloc();
    low_bits_ = std::max(bits_, page_bits) - page_bits;
  }

  /// States that are met one after another differ in their highest bits, so those pick within a
  /// page.
  [[nodiscard]] std::uint32_t& direct_slot(std::uint64_t state) const {
    const std::uint64_t low = state & ((std::uint64_t{1} << low_bits_) - 1);
    return direct_.get()[(low << page_bits) | (state >> low_bits_)];
  }

  [[nodiscard]] std::size_t slot_for(const std::uint64_t* state) const {
    std::uint64_t hash = mix(state[0]);
    for (std::size_t w = 1; w < words_; ++w) hash = mix(hash ^ state[w]);
    return hash & (slot_count_ - 1);
  }

  /// A slot is a state and then its number plus one, so that a hit costs one cache miss.
  [[gnu::always_inline]] std::uint64_t* find(const std::uint64_t* state) {
    for (std::size_t at = slot_for(state);; at = (at + 1) & (slot_count_ - 1)) {
      std::uint64_t* slot = &slots_[at * (words_ + 1)];
      if (slot[words_] == 0) return slot;
      if (slot[0] == state[0] && (words_ == 1 || std::equal(slot + 1, slot + words_, state + 1)))
        return slot;
    }
  }

  std::uint32_t add(const std::uint64_t* state) {
    limit_->grow(states_, words_);
    for (std::size_t w = 0; w < words_; ++w) states_.push_back(state[w]);
    return static_cast<std::uint32_t>(size_++);
  }

  void rehash(std::size_t slot_count) {
    limit_->empty(slots_);
    slot_count_ = slot_count;
    limit_->grow(slots_, slot_count * (words_ + 1));
    slots_.resize(slot_count * (words_ + 1));
    for (std::size_t number = 0; number < size_; ++number) {
      const std::uint64_t* state = &states_[number * words_];
      if (number + 8 < size_) prefetch(state + (8 * words_));
      *std::copy_n(state, words_, find(state)) = number + 1;
    }
  }

  std::size_t bits_;
  std::size_t words_;
  budget* limit_;
  std::vector<std::uint64_t> states_;
  std::size_t size_ = 0;
  std::unique_ptr<std::uint32_t, freer> direct_;
  std::size_t low_bits_ = 0;
  std::uint32_t earlier_ = 0;
  std::vector<std::uint64_t> slots_;
  std::size_t slot_count_ = 0;
};

}  // namespace permdex::detail
