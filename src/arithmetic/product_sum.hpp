#pragma once

#include <array>
#include <cstdint>
#include <vector>

#include <permdex/integer.hpp>

namespace permdex::detail {

/// A sum of products that allocates nothing for each. The factors must be short enough for GMP to
/// keep its scratch space on the stack: some hundreds of limbs.
class product_sum {
 public:
  void add(const integer& left, const integer& right);
  /// Leaves zero.
  integer take();

 private:
  std::array<std::vector<std::uint64_t>, 2> sums_;  // of the positive products, and the negative
  std::vector<std::uint64_t> product_;
};

}  // namespace permdex::detail
