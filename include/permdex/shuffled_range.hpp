#pragma once

#include <cstdint>
#include <memory>
#include <span>

#include <permdex/detail/api.hpp>
#include <permdex/integer.hpp>

namespace permdex {

namespace detail {
class keyed_shuffle;
}  // namespace detail

/// The numbers 0 to n - 1 in an order set by a seed, for any n, never stored. It is the order that
/// space::shuffled gives n rows: pseudo-random, not for cryptography. Immutable, cheap to copy and
/// safe to share between threads.
class PERMDEX_API shuffled_range {
 public:
  shuffled_range(const integer& n, std::uint64_t seed);

  // No move: a range that has been moved from stays usable.
  shuffled_range(const shuffled_range&) = default;
  shuffled_range& operator=(const shuffled_range&) = default;
  ~shuffled_range() = default;

  [[nodiscard]] integer count() const;

  /// Throws std::out_of_range unless the index is 0 to n - 1.
  integer operator[](const integer& index) const;
  /// Throws std::invalid_argument unless the value is 0 to n - 1.
  [[nodiscard]] integer index_of(const integer& value) const;

  // Many entries at once, several times as fast. One past 64 bits throws std::out_of_range.

  /// Fills the whole buffer with consecutive entries. They must all exist.
  void fill(const integer& first, std::span<std::uint64_t> values) const;
  /// One value for each index. The two may be the same buffer.
  void take(std::span<const std::uint64_t> indexes, std::span<std::uint64_t> values) const;

 private:
  std::shared_ptr<const detail::keyed_shuffle> order_;
};

}  // namespace permdex
