#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

#include <permdex/integer.hpp>

namespace permdex::detail {

/// The first terms of a series in q, which starts as 1. The terms lie end to end as one long
/// number, so they may go below 0 on the way, so long as each ends from 0 up to the bound.
class power_series {
 public:
  power_series(std::size_t terms, const integer& bound);
  static std::uint64_t words_for(std::uint64_t terms, const integer& bound) {
    return terms * ((bound.bit_width() / 64) + 1);
  }

  /// Terms past this degree are 0, and will be until it is raised. It spares the work on those.
  void allow_degree(std::uint64_t degree);
  /// By 1 + q^k, or else by 1 - q^k.
  void multiply(std::size_t k, bool adds);
  /// By 1 - q^k, for k from 1.
  void divide(std::size_t k);

  [[nodiscard]] integer term(std::size_t power) const;

 private:
  std::size_t limbs_;
  std::size_t used_;
  std::vector<std::uint64_t> words_;
  std::vector<std::uint64_t> spare_;
};

}  // namespace permdex::detail
