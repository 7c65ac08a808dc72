#pragma once

#include <bit>
#include <cstdint>
#include <random>
#include <type_traits>

#include <permdex/generator.hpp>

namespace permdex::detail {

template <class Generator>
concept bit_generator = std::uniform_random_bit_generator<std::remove_reference_t<Generator>>;

// Written out because the standard distributions differ from one library to the next.
template <class Generator>
[[gnu::always_inline]] inline std::uint64_t next_word(Generator& generator) {
  constexpr std::uint64_t range = Generator::max() - Generator::min();
  if constexpr (range == UINT64_MAX) {
    return generator();
  } else {
    constexpr unsigned bits = std::bit_width(range + 1) - 1;
    std::uint64_t word = 0;
    for (unsigned filled = 0; filled < 64;) {
      const std::uint64_t value = generator() - Generator::min();
      if ((value >> bits) != 0) continue;
      word = (word << bits) | value;
      filled += bits;
    }
    return word;
  }
}

/// Uniform 64-bit words from any standard generator, which must outlive this.
class word_source {
 public:
  template <std::uniform_random_bit_generator Generator>
  explicit word_source(Generator& generator) noexcept
      : generator_(&generator),
        draw_(&draw<Generator>),
        is_own_(std::is_same_v<Generator, permdex::generator>) {}

  std::uint64_t operator()() const { return draw_(generator_); }

  /// Null unless it is the library's own, of which a copy is small and gives the same words again.
  [[nodiscard]] const permdex::generator* own_generator() const {
    return is_own_ ? static_cast<const permdex::generator*>(generator_) : nullptr;
  }

 private:
  template <class Generator>
  static std::uint64_t draw(void* erased) {
    return next_word(*static_cast<Generator*>(erased));
  }

  void* generator_;
  std::uint64_t (*draw_)(void*);
  bool is_own_;
};

}  // namespace permdex::detail
