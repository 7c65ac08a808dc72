#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <span>

#include <permdex/integer.hpp>

namespace permdex::detail {

/// A bijection on [0, count) chosen by a seed: a Feistel network on the enclosing power of two,
/// applied again until the result is in range. Seeds keep their meaning, so it never changes.
class keyed_shuffle {
 public:
  keyed_shuffle(integer count, std::uint64_t seed);

  [[nodiscard]] integer forward(const integer& index) const { return walk(index, true); }
  [[nodiscard]] integer backward(const integer& index) const { return walk(index, false); }

  [[nodiscard]] const integer& count() const { return count_; }

  /// forward() of each, in place, for a count that fits a word.
  void forward_many(std::span<std::uint64_t> indexes) const;

  /// One pass at any size, and its fast twin for a count that fits a word.
  [[nodiscard]] integer pass(const integer& value, bool forward) const;
  [[nodiscard]] std::uint64_t pass_word(std::uint64_t value, bool forward) const;

 private:
  static constexpr std::size_t rounds = 8;
  static constexpr std::size_t batch = 1'024;

  void pass_batch(std::span<std::uint64_t> values) const;
  [[nodiscard]] integer walk(integer value, bool forward) const;

  integer count_;
  std::array<std::size_t, 2> half_bits_{};  // low, then high
  std::array<std::uint64_t, rounds> keys_{};
};

}  // namespace permdex::detail
