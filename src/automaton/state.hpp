#pragma once

#include <algorithm>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <vector>

#include <permdex/detail/small_buffer.hpp>

// A state is a few words in which each machine has its own bit fields. Prefixes with equal states
// have the same ways to finish.
namespace permdex::detail {

/// Symbols that nothing tells apart are one class. This is a set of classes.
class class_set {
 public:
  class_set() = default;
  explicit class_set(std::size_t classes, bool full = false) : words_((classes + 63) / 64, 0) {
    for (std::size_t w = 0; full && w < words_.size(); ++w)
      words_[w] = UINT64_MAX >> (64 - std::min<std::size_t>(64, classes - (64 * w)));
  }

  [[nodiscard]] std::span<std::uint64_t> words() { return words_; }
  [[nodiscard]] std::span<const std::uint64_t> words() const { return words_; }

  [[nodiscard]] bool has(std::uint32_t class_id) const {
    return ((words_[class_id / 64] >> (class_id % 64)) & 1U) != 0;
  }
  void add(std::uint32_t class_id) { words_[class_id / 64] |= std::uint64_t{1} << (class_id % 64); }
  void remove(std::uint32_t class_id) {
    words_[class_id / 64] &= ~(std::uint64_t{1} << (class_id % 64));
  }
  void clear() { std::ranges::fill(words_, 0); }

  void add(const class_set& other) {
    for (std::size_t w = 0; w < words_.size(); ++w) words_[w] |= other.words_[w];
  }
  void remove(const class_set& other) {
    for (std::size_t w = 0; w < words_.size(); ++w) words_[w] &= ~other.words_[w];
  }
  void keep_only(const class_set& other) {
    for (std::size_t w = 0; w < words_.size(); ++w) words_[w] &= other.words_[w];
  }

  [[nodiscard]] bool meets(const class_set& other) const {
    std::uint64_t shared = 0;
    for (std::size_t w = 0; w < words_.size(); ++w) shared |= words_[w] & other.words_[w];
    return shared != 0;
  }
  [[nodiscard]] std::size_t size() const {
    std::size_t members = 0;
    for (const std::uint64_t word : words_)
      members += static_cast<std::size_t>(std::popcount(word));
    return members;
  }

  /// In ascending order. `use` may remove the class that it is given.
  template <class Use>
  void for_each(Use use) const {
    for (std::uint32_t w = 0; w < words_.size(); ++w) {
      for (std::uint64_t word = words_[w]; word != 0; word &= word - 1)
        use((64 * w) + static_cast<std::uint32_t>(std::countr_zero(word)));
    }
  }

 private:
  small_buffer<std::uint64_t, 1> words_;
};

class field {
 public:
  field() = default;
  field(std::size_t word, std::size_t shift, std::uint64_t mask)
      : word_(static_cast<std::uint32_t>(word)),
        shift_(static_cast<std::uint32_t>(shift)),
        mask_(mask << shift) {}

  [[nodiscard]] std::uint64_t get(const std::uint64_t* state) const {
    return (state[word_] & mask_) >> shift_;
  }
  [[nodiscard]] bool is_zero(const std::uint64_t* state) const {
    return (state[word_] & mask_) == 0;
  }
  void set(std::uint64_t* state, std::uint64_t value) const {
    state[word_] = (state[word_] & ~mask_) | (value << shift_);
  }
  /// The sum must fit.
  void add(std::uint64_t* state, std::int64_t change) const {
    state[word_] += static_cast<std::uint64_t>(change) << shift_;
  }

 private:
  std::uint32_t word_ = 0;
  std::uint32_t shift_ = 0;
  std::uint64_t mask_ = 0;  // of its bits where they lie
};

/// Hands out fields, none of which crosses a word.
class state_layout {
 public:
  field add(std::uint64_t largest_value) {
    const auto size = static_cast<std::size_t>(std::bit_width(largest_value));
    if (size == 0) return {};
    if ((bits_ % 64) + size > 64) bits_ = 64 * words();
    const field made(bits_ / 64, bits_ % 64, UINT64_MAX >> (64 - size));
    bits_ += size;
    return made;
  }

  [[nodiscard]] std::size_t bits() const { return bits_; }
  [[nodiscard]] std::size_t words() const { return std::max<std::size_t>((bits_ + 63) / 64, 1); }

 private:
  std::size_t bits_ = 0;
};

/// A class_set in a state.
class set_field {
 public:
  set_field() = default;
  set_field(state_layout& layout, std::size_t classes) {
    const class_set all(classes, true);
    for (const std::uint64_t word : all.words()) parts_.push_back(layout.add(word));
  }

  [[nodiscard]] bool is_empty(const std::uint64_t* state) const {
    std::uint64_t any = 0;
    for (const field& part : parts_) any |= part.get(state);
    return any == 0;
  }
  void get(const std::uint64_t* state, class_set& classes) const {
    for (std::size_t w = 0; w < parts_.size(); ++w) classes.words()[w] = parts_[w].get(state);
  }
  void set(std::uint64_t* state, const class_set& classes) const {
    for (std::size_t w = 0; w < parts_.size(); ++w) parts_[w].set(state, classes.words()[w]);
  }
  void add(std::uint64_t* state, const class_set& classes) const {
    for (std::size_t w = 0; w < parts_.size(); ++w)
      parts_[w].set(state, parts_[w].get(state) | classes.words()[w]);
  }
  void remove(std::uint64_t* state, std::uint32_t class_id) const {
    const field& part = parts_[class_id / 64];
    part.set(state, part.get(state) & ~(std::uint64_t{1} << (class_id % 64)));
  }

 private:
  std::vector<field> parts_;
};

}  // namespace permdex::detail
