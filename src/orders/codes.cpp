#include <permdex/codes.hpp>

#include <algorithm>

#include "arithmetic/mixed_radix.hpp"
#include "arithmetic/products.hpp"
#include "numbering/row_checks.hpp"
#include "orders/lehmer.hpp"

namespace permdex {

using detail::checked_items;
using detail::checked_width;
using detail::const_row_span;
using detail::fail;
using detail::radices;
using row_vector = std::vector<std::uint32_t>;

namespace {

void check_digits(const_row_span digits, const radices& places) {
  for (std::size_t place = 0; place < digits.size(); ++place) {
    if (digits[place] >= places[place]) {
      fail<std::invalid_argument>("the digit at place ", place, " is ", digits[place],
                                  ", but must be below ", places[place]);
    }
  }
}

/// Either code of a permutation from the other, by p[i] = i + lehmer[i] - greater[i].
row_vector other_code(row_vector permutation, const_row_span code, bool code_is_lehmer) {
  for (std::uint32_t i = 0; i < permutation.size(); ++i) {
    const std::uint32_t moved = permutation[i] - i;
    permutation[i] = code_is_lehmer ? code[i] - moved : code[i] + moved;
  }
  return permutation;
}

}  // namespace

row_vector index_to_digits(const integer& index, const integer& n, const integer& k) {
  const std::uint32_t items = checked_items(n);
  if (k > items) detail::fail_index(index, 0);
  row_vector digits(checked_width(k));
  detail::check_index(index, detail::falling_factorial(items, digits.size()));
  detail::mixed_radix(radices::falling(items, digits.size())).to_digits(index, digits);
  return digits;
}

row_vector index_to_digits(const integer& index, const integer& n) {
  return index_to_digits(index, n, n);
}

integer digits_to_index(const_row_span digits, const integer& n) {
  const radices places = radices::falling(checked_items(n), checked_width(digits.size()));
  if (digits.size() > n) {
    fail<std::invalid_argument>("there are ", digits.size(), " digits, but only ", n, " items");
  }
  check_digits(digits, places);
  return detail::mixed_radix(places).to_index(digits);
}

integer digits_to_index(const_row_span digits) {
  return digits_to_index(digits, digits.size());
}

row_vector lehmer_code(const_row_span permutation) {
  const std::uint32_t n = checked_width(permutation.size());
  detail::check_permutation(permutation, n);
  row_vector code(n);
  detail::lehmer_encode(n, permutation, code);
  return code;
}

row_vector from_lehmer_code(const_row_span code) {
  const std::uint32_t n = checked_width(code.size());
  check_digits(code, radices::falling(n, n));
  row_vector permutation(n);
  detail::lehmer_decode(n, code, permutation);
  return permutation;
}

row_vector greater_code(const_row_span permutation) {
  return other_code({permutation.begin(), permutation.end()}, lehmer_code(permutation), true);
}

row_vector from_greater_code(const_row_span code) {
  check_digits(code, radices::rising(checked_width(code.size())));
  row_vector permutation = from_lehmer_code(row_vector(code.rbegin(), code.rend()));
  detail::mirror(std::span{permutation});
  return permutation;
}

row_vector lehmer_to_greater(const_row_span code) {
  return other_code(from_lehmer_code(code), code, true);
}

row_vector greater_to_lehmer(const_row_span code) {
  return other_code(from_greater_code(code), code, false);
}

row_vector from_codes(const_row_span lehmer, const_row_span greater) {
  if (lehmer.size() != greater.size()) {
    fail<std::invalid_argument>("the codes have ", lehmer.size(), " and ", greater.size(),
                                " entries, but must have the same number");
  }
  row_vector permutation = from_lehmer_code(lehmer);
  for (std::size_t i = 0; i < permutation.size(); ++i) {
    const std::size_t fitting = i + lehmer[i] - permutation[i];
    if (greater[i] != fitting) {
      fail<std::invalid_argument>("the earlier-and-greater code has ", greater[i], " at place ", i,
                                  ", but the Lehmer code needs ", fitting, " there");
    }
  }
  return permutation;
}

row_vector inverse(const_row_span permutation) {
  const std::uint32_t n = checked_width(permutation.size());
  detail::check_permutation(permutation, n);
  row_vector places(n);
  for (std::uint32_t place = 0; place < n; ++place) places[permutation[place]] = place;
  return places;
}

}  // namespace permdex
