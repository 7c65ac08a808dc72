#include "arithmetic/product_sum.hpp"

#include <utility>

#include "arithmetic/gmp.hpp"

namespace permdex::detail {

void product_sum::add(const integer& left, const integer& right) {
  auto longer = limb_access::read(left);
  auto shorter = limb_access::read(right);
  if (longer.size() < shorter.size()) std::swap(longer, shorter);
  if (shorter.empty()) return;
  const std::size_t size = longer.size() + shorter.size();
  std::vector<std::uint64_t>& sum =
      sums_[limb_access::is_negative(left) != limb_access::is_negative(right) ? 1 : 0];
  // A spare limb takes the carries of more products than there could ever be.
  if (sum.size() <= size) sum.resize(size + 1);
  if (product_.size() < size) product_.resize(size);
  mpn_mul(gmp(product_.data()), gmp(longer.data()), gmp_size(longer.size()), gmp(shorter.data()),
          gmp_size(shorter.size()));
  std::uint64_t carry =
      mpn_add_n(gmp(sum.data()), gmp(sum.data()), gmp(product_.data()), gmp_size(size));
  for (std::size_t limb = size; carry != 0; ++limb) carry = ++sum[limb] == 0 ? 1 : 0;
}

integer product_sum::take() {
  integer total = limb_access::from_limbs(sums_[0]);
  if (!sums_[1].empty()) total -= limb_access::from_limbs(sums_[1]);
  for (std::vector<std::uint64_t>& sum : sums_) sum.clear();
  return total;
}

}  // namespace permdex::detail
