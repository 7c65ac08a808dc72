#pragma once

#include <array>
#include <compare>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <iosfwd>
#include <span>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include <permdex/detail/api.hpp>

namespace permdex {

namespace detail {
struct limb_access;
__extension__ using uint128 = unsigned __int128;
__extension__ using int128 = __int128;
}  // namespace detail

/// A signed integer of any size: the type of every count and index.
/// Values of up to 256 bits are held in the object and never allocate.
class PERMDEX_API integer {
 public:
  integer() = default;

  template <std::integral T>
    requires(!std::same_as<T, bool> && sizeof(T) <= sizeof(std::uint64_t))
  integer(T value) noexcept
      : local_size_(value == 0 ? 0 : 1), negative_(value < T{1} && value != 0) {
    const auto bits = static_cast<std::uint64_t>(+value);
    local_[0] = negative_ ? 0 - bits : bits;
  }

  template <class T>
    requires(std::same_as<T, detail::uint128> || std::same_as<T, detail::int128>)
  integer(T value) noexcept : negative_(value < T{1} && value != 0) {
    const auto bits = static_cast<detail::uint128>(value);
    const auto magnitude = negative_ ? 0 - bits : bits;
    local_[0] = static_cast<std::uint64_t>(magnitude);
    local_[1] = static_cast<std::uint64_t>(magnitude >> 64U);
    local_size_ = local_[1] != 0 ? 2 : static_cast<std::uint8_t>(local_[0] != 0);
  }

  /// Reads an optional sign and decimal digits; throws std::invalid_argument for anything else.
  explicit integer(std::string_view decimal);

  /// Reads an unsigned little-endian number.
  [[nodiscard]] static integer from_bytes(std::span<const std::uint8_t> bytes);
  /// Writes `size` bytes, little-endian; throws std::out_of_range if negative or too large.
  [[nodiscard]] std::vector<std::uint8_t> to_bytes(std::size_t size) const;

  [[nodiscard]] std::string to_string() const;

  [[nodiscard]] bool fits_uint64() const noexcept {
    return local_size_ <= 1 && !negative_ && heap_.empty();
  }
  /// Throws std::out_of_range rather than wrap.
  [[nodiscard]] std::uint64_t to_uint64() const {
    if (!fits_uint64()) refuse_uint64();
    return local_[0];
  }
  /// Bits in the magnitude; 0 for zero.
  [[nodiscard]] std::size_t bit_width() const noexcept;

  integer& operator+=(const integer& other) {
    std::uint64_t sum = 0;
    if (both_words(other) && !__builtin_add_overflow(local_[0], other.local_[0], &sum)) {
      return set_word(sum);
    }
    return add(other, other.negative_);
  }
  integer& operator-=(const integer& other) {
    if (both_words(other) && local_[0] >= other.local_[0]) {
      return set_word(local_[0] - other.local_[0]);
    }
    return add(other, !other.negative_);
  }
  integer& operator*=(const integer& other) { return *this = *this * other; }
  integer& operator/=(const integer& other) { return *this = *this / other; }
  integer& operator%=(const integer& other) { return *this = *this % other; }
  integer& operator<<=(std::size_t bits) { return *this = *this << bits; }
  integer& operator>>=(std::size_t bits) { return *this = *this >> bits; }
  integer& operator++() { return *this += 1; }
  integer& operator--() { return *this -= 1; }
  integer operator++(int) { return std::exchange(*this, *this + 1); }
  integer operator--(int) { return std::exchange(*this, *this - 1); }

  friend integer operator-(const integer& value) { return integer{} - value; }
  friend integer operator+(integer left, const integer& right) { return std::move(left += right); }
  friend integer operator-(integer left, const integer& right) { return std::move(left -= right); }
  friend integer operator*(const integer& left, const integer& right) {
    if (left.both_words(right)) return detail::uint128{left.local_[0]} * right.local_[0];
    return left.times(right);
  }
  /// Rounds toward zero, as built-in integers do; a zero divisor throws std::domain_error.
  friend integer operator/(const integer& left, const integer& right) {
    return left.divided_by(right).first;
  }
  friend integer operator%(const integer& left, const integer& right) {
    return left.divided_by(right).second;
  }
  /// Shifts act on the magnitude and keep the sign.
  integer operator<<(std::size_t bits) const;
  integer operator>>(std::size_t bits) const;

  friend bool operator==(const integer& left, const integer& right) noexcept {
    return std::is_eq(left <=> right);
  }
  friend std::strong_ordering operator<=>(const integer& left, const integer& right) noexcept {
    return left.both_words(right) ? left.local_[0] <=> right.local_[0] : left.compare(right);
  }

  integer(const integer&) = default;
  integer& operator=(const integer&) = default;
  integer(integer&& other) noexcept
      : local_(other.local_),
        heap_(std::move(other.heap_)),
        local_size_(other.local_size_),
        negative_(std::exchange(other.negative_, false)) {}
  integer& operator=(integer&& other) noexcept {
    if (this == &other) return *this;
    local_ = other.local_;
    heap_ = std::exchange(other.heap_, {});
    local_size_ = other.local_size_;
    negative_ = std::exchange(other.negative_, false);
    return *this;
  }
  ~integer() = default;

 private:
  friend detail::limb_access;
  friend std::hash<integer>;

  [[nodiscard]] bool both_words(const integer& other) const noexcept {
    return fits_uint64() && other.fits_uint64();
  }
  integer& set_word(std::uint64_t value) noexcept {
    local_[0] = value;
    local_size_ = value == 0 ? 0 : 1;
    return *this;
  }
  integer& add(const integer& other, bool other_negative);
  [[nodiscard]] integer times(const integer& other) const;
  [[nodiscard]] std::pair<integer, integer> divided_by(const integer& divisor) const;
  [[nodiscard]] std::strong_ordering compare(const integer& other) const noexcept;
  [[nodiscard]] std::size_t hash() const noexcept;
  [[noreturn]] void refuse_uint64() const;

  // The magnitude, low limb first, is in heap_ when it is too long for local_, which is then zero.
  std::array<std::uint64_t, 4> local_{};
  std::vector<std::uint64_t> heap_;
  std::uint8_t local_size_ = 0;
  bool negative_ = false;
};

PERMDEX_API std::ostream& operator<<(std::ostream& stream, const integer& value);

/// n!, exactly; 1 for a negative n. Throws std::length_error past limits::width.
[[nodiscard]] PERMDEX_API integer factorial(const integer& n);

}  // namespace permdex

template <>
struct std::hash<permdex::integer> {
  std::size_t operator()(const permdex::integer& value) const noexcept { return value.hash(); }
};
