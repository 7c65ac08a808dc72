#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <deque>
#include <functional>
#include <map>
#include <memory>
#include <optional>
#include <span>
#include <unordered_map>
#include <vector>

#include "arithmetic/residues.hpp"
#include "base/lazy.hpp"

// Inclusion and exclusion often comes to this: multiply some polynomials in u, and read each u^j of
// the product as (n - j)!. That reading is linear, so it is a weighted sum of the product's values
// at n + 1 points. Modulo primes those are words, and one factor can be swapped for another in a
// single pass over them.
namespace permdex::detail {

/// The points and weights, for any n up to some size. Threads may share it.
class factorial_weights {
 public:
  /// For an n up to `degree`. Its tables have a row of points for each prime.
  struct level {
    std::size_t degree;
    std::size_t primes;
    std::vector<std::uint64_t> points;  // of u
    std::vector<std::uint64_t> weights;
  };

  /// Where the items fall into a few kinds, a reading is a count of their patterns times the orders
  /// within each kind. The patterns need fewer primes.
  explicit factorial_weights(std::size_t most, std::size_t kinds = SIZE_MAX);

  /// Whether that holds here, so that each reading must be told those orders.
  [[nodiscard]] bool reads_patterns() const { return kinds_ != SIZE_MAX; }

  [[nodiscard]] const residue_system& system() const { return system_; }
  /// Smaller ones are less work, so there are several.
  [[nodiscard]] const level& level_for(std::size_t n) const;

 private:
  [[nodiscard]] level make_level(std::size_t degree) const;
  [[nodiscard]] std::size_t bits_for(std::size_t n) const;

  std::size_t kinds_;
  residue_system system_;
  std::vector<std::size_t> degrees_;  // descending
  std::deque<lazy<level>> levels_;
};

/// A product of factors, each of which is known by a number. It is used by one thread, as are its
/// copies.
class factorial_sum {
 public:
  using factor = std::uint32_t;
  /// The coefficients of a factor, from u^0 up.
  using definition = std::function<std::vector<integer>(factor)>;

  /// A factor as a sum of two others, each times (constant + slope / u), over a divisor.
  struct recurrence {
    struct term {
      factor of;
      std::int64_t constant;
      std::int64_t slope;
    };
    std::array<term, 2> terms;
    std::uint64_t divisor;
  };
  /// Those that give a factor. One whose terms are at hand is quicker than many coefficients.
  using shortcuts = std::function<std::vector<recurrence>(factor)>;

  factorial_sum(std::shared_ptr<const factorial_weights> weights, definition define,
                shortcuts relate = {});

  /// These do no arithmetic until the next read.
  void multiply(factor by) { change(by, 1); }
  void divide(factor by) { change(by, -1); }

  /// With one factor left out, if any is named, and others put in. The product must have no power
  /// of u above n, and the result must be from 0 to n!.
  [[nodiscard]] integer read(std::size_t n, std::optional<factor> without = {},
                             std::span<const factor> with = {}, const integer& orders = 1);

 private:
  using values = std::vector<std::uint64_t>;
  using shared_values = std::shared_ptr<const values>;
  /// u itself, by which n is kept in the product as u^-n.
  static constexpr factor variable = UINT32_MAX;

  /// Each factor's values at the points of a level, and their inverses.
  struct store {
    struct entry {
      shared_values held;
      std::uint64_t last_use;
    };

    definition define;
    shortcuts relate;
    std::unordered_map<factor, std::vector<integer>> coefficients{};
    std::map<std::tuple<const factorial_weights::level*, factor, bool>, entry> known{};
    std::uint64_t uses = 0;
    std::size_t words = 0;
  };

  void change(factor by, std::int64_t times);
  void catch_up(std::size_t n);
  void raise(factor by, std::int64_t times);
  shared_values values_of(factor which, bool inverted);
  [[nodiscard]] values evaluate(factor which) const;
  [[nodiscard]] std::optional<values> derive(const recurrence& rule) const;

  std::shared_ptr<const factorial_weights> weights_;
  std::shared_ptr<store> store_;
  std::map<factor, std::int64_t> powers_;
  std::map<factor, std::int64_t> pending_;
  std::size_t n_ = 0;
  const factorial_weights::level* level_ = nullptr;
  values product_;  // times the weights
};

}  // namespace permdex::detail
