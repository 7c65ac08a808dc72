#include "arithmetic/product_tree.hpp"

#include <array>
#include <bit>

#include "arithmetic/fraction.hpp"
#include "arithmetic/gmp.hpp"

namespace permdex::detail {

namespace {

/// Returns the remainder. For a few limbs, such as a deck of cards has, GMP's set-up does not pay.
std::uint64_t divide_in_place(std::span<std::uint64_t> limbs, std::uint64_t divisor) {
  if (limbs.size() > 4) {
    return mpn_divrem_1(gmp(limbs.data()), 0, gmp(limbs.data()), gmp_size(limbs.size()), divisor);
  }
  std::uint64_t rest = 0;
  for (std::size_t i = limbs.size(); i-- > 0;) {
    const std::uint64_t low = limbs[i];
    limbs[i] = static_cast<std::uint64_t>(((uint128{rest} << 64U) | low) / divisor);
    rest = low - (limbs[i] * divisor);
  }
  return rest;
}

}  // namespace

product_tree::product_tree(radices places) : places_(places), word_starts_{0} {
  for (std::size_t place = 0; place < places.size;) {
    std::uint64_t product = 1;
    for (; place < places.size && uint128{product} * places[place] <= UINT64_MAX; ++place) {
      product *= places[place];
    }
    word_products_.push_back(product);
    word_starts_.push_back(static_cast<std::uint32_t>(place));
  }
  if (root().is_leaf()) return;
  low_weights_.resize(std::bit_ceil((word_products_.size() / leaf_words) + 1));
  build(root());
}

product_tree::weight product_tree::build(node at) {
  // Nothing is ever divided by a product that starts at the first word, and those are the largest.
  const bool needed = at.first > 0;
  weight product{.odd = 1};
  if (at.is_leaf()) {
    for (std::size_t word = at.first; needed && word < at.last; ++word) {
      const auto twos = static_cast<std::size_t>(std::countr_zero(word_products_[word]));
      product.odd *= word_products_[word] >> twos;
      product.twos += twos;
    }
    return product;
  }
  const weight high = build(at.high());
  const weight& low = low_weights_[at.id] = build(at.low());
  if (needed) product = {.odd = high.odd * low.odd, .twos = high.twos + low.twos};
  return product;
}

void product_tree::split(node at, const integer& value, row_span digits) const {
  if (at.is_leaf()) {
    split_leaf(at, value, digits);
    return;
  }
  const weight& divisor = low_weights_[at.id];
  auto [high, low] = limb_access::divide(value >> divisor.twos, divisor.odd);
  const auto limbs = limb_access::read(value);
  low <<= divisor.twos;
  low += limb_access::build((divisor.twos / 64) + 1, false, [&](std::uint64_t* shifted_out) {
    std::copy_n(limbs.begin(), std::min(limbs.size(), (divisor.twos / 64) + 1), shifted_out);
    shifted_out[divisor.twos / 64] &= (std::uint64_t{1} << (divisor.twos % 64)) - 1;
  });
  split(at.high(), high, digits);
  split(at.low(), low, digits);
}

void product_tree::split_leaf(node at, const integer& value, row_span digits) const {
  const auto source = limb_access::read(value);
  std::array<std::uint64_t, leaf_words> limbs{};
  std::ranges::copy(source, limbs.begin());
  std::size_t size = source.size();
  const radices places = places_;
  for (std::size_t word = at.last; word-- > at.first;) {
    const std::uint64_t product = word_products_[word];
    const std::uint64_t rest =
        word > at.first ? divide_in_place({limbs.data(), size}, product) : limbs[0];
    if (size > 0 && limbs[size - 1] == 0) --size;
    std::uint64_t fraction = divide_to_fraction(rest, product);
    const std::size_t end = word_starts_[word + 1];
    for (std::size_t place = word_starts_[word]; place < end; ++place) {
      digits[place] = static_cast<std::uint32_t>(take_digit(fraction, places[place]));
    }
  }
}

integer product_tree::join(node at, const_row_span digits) const {
  if (at.is_leaf()) return join_leaf(at, digits);
  const weight& factor = low_weights_[at.id];
  return ((join(at.high(), digits) * factor.odd) << factor.twos) + join(at.low(), digits);
}

integer product_tree::join_leaf(node at, const_row_span digits) const {
  return limb_access::build(at.last - at.first, false, [&](std::uint64_t* limbs) {
    for (std::size_t word = at.first; word < at.last; ++word) {
      std::uint64_t carry = 0;
      for (std::size_t place = word_starts_[word]; place < word_starts_[word + 1]; ++place) {
        carry = (carry * places_[place]) + digits[place];
      }
      const std::size_t size = word - at.first;
      for (std::size_t i = 0; i < size; ++i) {
        const uint128 sum = (uint128{limbs[i]} * word_products_[word]) + carry;
        limbs[i] = static_cast<std::uint64_t>(sum);
        carry = static_cast<std::uint64_t>(sum >> 64U);
      }
      limbs[size] = carry;
    }
  });
}

}  // namespace permdex::detail
