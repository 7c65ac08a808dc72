#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include <permdex/integer.hpp>

// A long number is known exactly from its residues modulo enough primes. Those are single words,
// and can be divided as well as multiplied.
namespace permdex::detail {

/// Arithmetic modulo an odd number below 2^62, on residues in Montgomery's form.
class modulus {
 public:
  explicit modulus(std::uint64_t odd);

  [[nodiscard]] std::uint64_t prime() const { return prime_; }
  [[nodiscard]] std::uint64_t one() const { return one_; }
  [[nodiscard]] std::uint64_t of(std::uint64_t value) const { return times(value, one_squared_); }
  [[nodiscard]] std::uint64_t of(const integer& value) const;
  [[nodiscard]] std::uint64_t value_of(std::uint64_t residue) const { return times(residue, 1); }

  [[nodiscard]] std::uint64_t plus(std::uint64_t left, std::uint64_t right) const {
    return minus(left + right, prime_);
  }
  [[nodiscard]] std::uint64_t minus(std::uint64_t left, std::uint64_t right) const {
    // With no branch, which would be guessed wrong half the time.
    const std::uint64_t difference = left - right;
    return difference + (prime_ & (0 - (difference >> 63U)));
  }
  [[nodiscard]] std::uint64_t times(std::uint64_t left, std::uint64_t right) const {
    const uint128 product = uint128{left} * right;
    const std::uint64_t multiple = static_cast<std::uint64_t>(product) * inverse_;
    return minus(static_cast<std::uint64_t>(product >> 64U),
                 static_cast<std::uint64_t>((uint128{multiple} * prime_) >> 64U));
  }
  [[nodiscard]] std::uint64_t power(std::uint64_t base, std::uint64_t exponent) const;
  /// Replaces each by its inverse, and returns false if one is zero.
  [[nodiscard]] bool invert(std::span<std::uint64_t> residues) const;

 private:
  std::uint64_t prime_;
  std::uint64_t inverse_;  // modulo 2^64
  std::uint64_t one_;
  std::uint64_t one_squared_;
};

/// The largest primes below 2^62.
class residue_system {
 public:
  /// Enough for numbers of this many bits.
  explicit residue_system(std::size_t bits);
  static std::size_t primes_for(std::size_t bits) { return (bits / 61) + 1; }

  [[nodiscard]] std::size_t size() const { return moduli_.size(); }
  const modulus& operator[](std::size_t at) const { return moduli_[at]; }

  /// The least number, not negative, with these residues modulo the first few.
  [[nodiscard]] integer join(std::span<const std::uint64_t> residues) const;

 private:
  std::vector<modulus> moduli_;
  std::vector<integer> products_;        // of the primes before each
  std::vector<std::uint64_t> inverses_;  // of those
};

/// The residues of 0! to n!, and of their inverses.
struct factorial_residues {
  factorial_residues(const modulus& mod, std::size_t n);

  /// Of a number from 1 to n.
  [[nodiscard]] std::uint64_t reciprocal(const modulus& mod, std::size_t number) const {
    return mod.times(inverses[number], values[number - 1]);
  }

  std::vector<std::uint64_t> values;
  std::vector<std::uint64_t> inverses;
};

}  // namespace permdex::detail
