#include "arithmetic/power_series.hpp"

#include <algorithm>

#include "arithmetic/gmp.hpp"
#include "arithmetic/limbs.hpp"

namespace permdex::detail {

power_series::power_series(std::size_t terms, const integer& bound)
    : limbs_(words_for(1, bound)), used_(limbs_), words_(terms * limbs_), spare_(words_.size()) {
  words_[0] = 1;
}

void power_series::allow_degree(std::uint64_t degree) {
  used_ = std::min<std::uint64_t>(words_.size(), (degree + 1) * limbs_);
}

void power_series::multiply(std::size_t k, bool adds) {
  checkpoint();
  const std::size_t shift = std::min(k * limbs_, used_);
  if (shift == used_) return;
  std::copy_n(words_.begin(), shift, spare_.begin());
  (adds ? mpn_add_n : mpn_sub_n)(gmp(&spare_[shift]), gmp(&words_[shift]), gmp(words_.data()),
                                 gmp_size(used_ - shift));
  words_.swap(spare_);
}

void power_series::divide(std::size_t k) {
  const std::size_t shift = k * limbs_;
  mp_limb_t carry = 0;
  for (std::size_t at = shift; at < used_; at += shift) {
    const auto size = gmp_size(std::min(shift, used_ - at));
    mp_limb_t* sum = gmp(&words_[at]);
    if (carry != 0) carry = mpn_add_1(sum, sum, size, carry);
    carry += mpn_add_n(sum, sum, sum - shift, size);
  }
}

integer power_series::term(std::size_t power) const {
  return limb_access::from_limbs({&words_[power * limbs_], limbs_});
}

}  // namespace permdex::detail
