#pragma once

#include <cstddef>
#include <utility>

#include <permdex/integer.hpp>

#include "arithmetic/products.hpp"

namespace permdex::detail {

/// D(r, f): the ways to fill r places, f of which must not take one particular item, a different
/// one for each. Ranking needs only two neighbouring values at a time and moves them down by the
/// recurrences below, so there is no table.
///
///     D(r, f) = D(r, f-1) - D(r-1, f-1)
///     D(r, f) = (r-f) D(r-1, f) + f D(r-1, f-1)      for f < r
class derangement_counts {
 public:
  /// Starts at D(n, n), the number of derangements.
  explicit derangement_counts(std::size_t n) : places_(n), barred_(n) {
    for (std::size_t size = 1; size <= n; ++size) {
      one_fewer_ = std::exchange(ways_, (ways_ * size) + (size % 2 == 0 ? 1 : -1));
    }
    one_fewer_ += ways_;
  }

  /// Starts at D(n, k) / (n - k)!, which counts the ways to fill only the k places. The recurrences
  /// are linear, so they hold for values in that scale too.
  derangement_counts(std::size_t n, std::size_t k) : places_(n), barred_(k) {
    const integer all = falling_factorial(n, k);
    ways_ = by_inclusion_and_exclusion(all, k);
    if (k > 0) one_fewer_ = by_inclusion_and_exclusion(all, k - 1);
  }

  /// D(r, f)
  [[nodiscard]] const integer& ways() const { return ways_; }
  /// D(r, f-1), for f > 0
  [[nodiscard]] const integer& ways_with_one_freed() const { return one_fewer_; }

  /// The item that a place must not take has been used elsewhere.
  void free_one() {
    integer two_fewer = one_fewer_;
    if (barred_ > 1) {
      two_fewer += (one_fewer_ - ((one_fewer_ - ways_) * (places_ - barred_ + 1))) / (barred_ - 1);
    }
    ways_ = std::exchange(one_fewer_, std::move(two_fewer));
    --barred_;
  }

  /// A place leaves the count.
  void drop_place(bool barred) {
    integer shorter = one_fewer_ - ways_;
    if (barred) {
      free_one();
      one_fewer_ -= ways_;
      ways_ = std::move(shorter);
    } else {
      ways_ = (ways_ - (shorter * barred_)) / (places_ - barred_);
      one_fewer_ = std::move(shorter);
    }
    --places_;
  }

 private:
  [[nodiscard]] integer by_inclusion_and_exclusion(integer term, std::size_t barred) const {
    integer sum = term;
    for (std::size_t j = 0; j < barred; ++j) {
      term = term * (barred - j) / ((j + 1) * (places_ - j));
      sum += j % 2 == 0 ? -term : term;
    }
    return sum;
  }

  std::size_t places_;
  std::size_t barred_;
  integer ways_ = 1;
  integer one_fewer_;
};

}  // namespace permdex::detail
