#pragma once

#include <bit>
#include <cstddef>
#include <cstdint>

#include <permdex/detail/word_source.hpp>
#include <permdex/generator.hpp>
#include <permdex/integer.hpp>

namespace permdex::detail {

/// Quick picks for an approximate draw, which may be uneven by one part in billions. They use whole
/// numbers alone, so every platform agrees.
class dice {
 public:
  /// A draw takes one word of the user's generator, however long it runs.
  explicit dice(word_source words) : source_(words()) {}

  std::uint64_t word() { return source_(); }
  std::uint64_t below(std::uint64_t bound) {
    return static_cast<std::uint64_t>((uint128{word()} * bound) >> 64U);
  }
  /// With this chance, or always if that is over 1.
  bool happens(const integer& times, const integer& out_of) {
    return out_of * word() < times << 64U;
  }
  /// Below 1. Every platform adds and multiplies doubles alike.
  double fraction() { return static_cast<double>(word() >> 11U) * 0x1p-53; }
  /// From 1 to `most`, with each doubling about as likely as the next.
  std::uint64_t length(std::uint64_t most) {
    const std::uint64_t cap = std::uint64_t{1}
                              << below(static_cast<std::uint64_t>(std::bit_width(most)) + 1);
    return 1 + below(std::min(cap, most));
  }
  word_source words() { return word_source(source_); }

 private:
  generator source_;
};

}  // namespace permdex::detail
