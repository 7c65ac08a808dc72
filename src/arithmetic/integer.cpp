#include <permdex/integer.hpp>

#include <bit>
#include <optional>

#include "arithmetic/gmp.hpp"
#include "arithmetic/range_checks.hpp"

namespace permdex {

using detail::gmp;
using detail::gmp_size;
using detail::limb_access;

namespace {

using limb_span = std::span<const std::uint64_t>;

std::strong_ordering compare_magnitudes(limb_span left, limb_span right) {
  if (left.size() != right.size()) return left.size() <=> right.size();
  return mpn_cmp(gmp(left.data()), gmp(right.data()), gmp_size(left.size())) <=> 0;
}

/// Adds or subtracts magnitudes and returns the carry. `out` may be `larger`.
std::uint64_t combine(std::uint64_t* out, limb_span larger, limb_span smaller, bool subtract) {
  const auto operation = subtract ? mpn_sub : mpn_add;
  return operation(gmp(out), gmp(larger.data()), gmp_size(larger.size()), gmp(smaller.data()),
                   gmp_size(smaller.size()));
}

/// With an operand of one limb GMP needs no scratch space, but the call may be one of a long run.
std::optional<detail::gmp_room> room_for(limb_span longer, limb_span shorter, std::size_t factor) {
  const std::size_t limbs = longer.size() + shorter.size();
  if (limbs < detail::least_allocating_limbs) return std::nullopt;
  if (shorter.size() > 1) return std::optional<detail::gmp_room>(std::in_place, factor * limbs);
  detail::checkpoint();
  return std::nullopt;
}

integer multiply(const integer& left, const integer& right) {
  limb_span longer = limb_access::read(left);
  limb_span shorter = limb_access::read(right);
  if (longer.size() < shorter.size()) std::swap(longer, shorter);
  if (shorter.empty()) return {};
  const bool negative = limb_access::is_negative(left) != limb_access::is_negative(right);
  return limb_access::build(longer.size() + shorter.size(), negative, [&](std::uint64_t* out) {
    const auto room = room_for(longer, shorter, detail::gmp_scratch::product);
    mpn_mul(gmp(out), gmp(longer.data()), gmp_size(longer.size()), gmp(shorter.data()),
            gmp_size(shorter.size()));
  });
}

/// The divisor is not zero, and has no more limbs than the dividend.
std::pair<integer, integer> divide(const integer& dividend, const integer& divisor) {
  const limb_span top = limb_access::read(dividend);
  const limb_span bottom = limb_access::read(divisor);
  const bool negative = limb_access::is_negative(dividend);
  std::pair<integer, integer> result;
  result.second = limb_access::build(bottom.size(), negative, [&](std::uint64_t* remainder) {
    const auto write = [&](std::uint64_t* quotient) {
      const auto room = room_for(top, bottom, detail::gmp_scratch::quotient);
      mpn_tdiv_qr(gmp(quotient), gmp(remainder), 0, gmp(top.data()), gmp_size(top.size()),
                  gmp(bottom.data()), gmp_size(bottom.size()));
    };
    result.first = limb_access::build(top.size() - bottom.size() + 1,
                                      negative != limb_access::is_negative(divisor), write);
  });
  return result;
}

}  // namespace

std::size_t integer::bit_width() const noexcept {
  const limb_span limbs = limb_access::read(*this);
  if (limbs.empty()) return 0;
  return (64 * limbs.size()) - static_cast<std::size_t>(std::countl_zero(limbs.back()));
}

integer& integer::add(const integer& other, bool other_negative) {
  const limb_span mine = limb_access::read(*this);
  const limb_span theirs = limb_access::read(other);
  const bool subtract = negative_ != other_negative;
  const bool mine_leads =
      subtract ? std::is_gteq(compare_magnitudes(mine, theirs)) : mine.size() >= theirs.size();
  if (mine_leads && !heap_.empty()) {
    heap_.reserve(heap_.size() + (subtract ? 0 : 1));
    const std::uint64_t carry = combine(heap_.data(), heap_, limb_access::read(other), subtract);
    if (carry != 0) heap_.push_back(carry);
    limb_access::trim(*this);
    negative_ = negative_ && !limb_access::read(*this).empty();
    return *this;
  }
  const limb_span larger = mine_leads ? mine : theirs;
  const limb_span smaller = mine_leads ? theirs : mine;
  return *this = limb_access::build(larger.size() + 1, mine_leads ? negative_ : other_negative,
                                    [&](std::uint64_t* out) {
                                      out[larger.size()] = combine(out, larger, smaller, subtract);
                                    });
}

integer integer::times(const integer& other) const {
  const std::size_t mine = limb_access::read(*this).size();
  const std::size_t theirs = limb_access::read(other).size();
  if (std::min(mine, theirs) > 1 && detail::outlasts_watcher(mine + theirs))
    return detail::run_beside_watcher([*this, other] { return multiply(*this, other); });
  return multiply(*this, other);
}

std::pair<integer, integer> integer::divided_by(const integer& divisor) const {
  const limb_span top = limb_access::read(*this);
  const limb_span bottom = limb_access::read(divisor);
  if (bottom.empty()) detail::fail<std::domain_error>("cannot divide ", *this, " by zero");
  if (both_words(divisor)) return {local_[0] / bottom[0], local_[0] % bottom[0]};
  if (top.size() < bottom.size()) return {0, *this};
  if (bottom.size() > 1 && detail::outlasts_watcher(top.size()))
    return detail::run_beside_watcher([*this, divisor] { return divide(*this, divisor); });
  return divide(*this, divisor);
}

integer integer::operator<<(std::size_t bits) const {
  const limb_span limbs = limb_access::read(*this);
  if (limbs.empty()) return {};
  return limb_access::build(limbs.size() + (bits / 64) + 1, negative_, [&](std::uint64_t* out) {
    out += bits / 64;
    if (bits % 64 == 0) {
      std::ranges::copy(limbs, out);
    } else {
      out[limbs.size()] =
          mpn_lshift(gmp(out), gmp(limbs.data()), gmp_size(limbs.size()), bits % 64);
    }
  });
}

integer integer::operator>>(std::size_t bits) const {
  if (bits >= bit_width()) return {};
  const limb_span limbs = limb_access::read(*this).subspan(bits / 64);
  return limb_access::build(limbs.size(), negative_, [&](std::uint64_t* out) {
    if (bits % 64 == 0) {
      std::ranges::copy(limbs, out);
    } else {
      mpn_rshift(gmp(out), gmp(limbs.data()), gmp_size(limbs.size()), bits % 64);
    }
  });
}

std::strong_ordering integer::compare(const integer& other) const noexcept {
  if (negative_ != other.negative_)
    return negative_ ? std::strong_ordering::less : std::strong_ordering::greater;
  const auto order = compare_magnitudes(limb_access::read(*this), limb_access::read(other));
  return negative_ ? 0 <=> order : order;
}

std::size_t integer::hash() const noexcept {
  std::uint64_t state = negative_ ? 1 : 0;
  for (const std::uint64_t limb : limb_access::read(*this)) {
    state = (std::rotl(state, 29) ^ limb) * 0x9E3779B97F4A7C15;
  }
  return state ^ (state >> 32U);
}

void integer::refuse_uint64() const {
  detail::fail<std::out_of_range>(*this, " does not fit 64 unsigned bits, which hold 0 to ",
                                  UINT64_MAX);
}

}  // namespace permdex
