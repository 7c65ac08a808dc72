// Integers to and from decimal text and bytes.

#include <algorithm>
#include <charconv>
#include <ostream>

#include <permdex/integer.hpp>
#include <permdex/limits.hpp>

#include "arithmetic/gmp.hpp"
#include "arithmetic/range_checks.hpp"

namespace permdex {

using detail::limb_access;

integer::integer(std::string_view decimal) {
  std::string_view digits = decimal;
  if (digits.starts_with('-') || digits.starts_with('+')) digits.remove_prefix(1);
  detail::check_limit("the number of digits", digits.size(), limits::index_digits);
  if (digits.empty() || !std::ranges::all_of(digits, [](char c) { return c >= '0' && c <= '9'; })) {
    detail::fail<std::invalid_argument>(detail::quote(decimal),
                                        " is not an integer: use an optional sign and digits 0-9");
  }
  std::uint64_t word = 0;
  if (std::from_chars(digits.data(), digits.data() + digits.size(), word).ec == std::errc{}) {
    set_word(word);
  } else {
    const std::string terminated(digits);
    constexpr std::size_t digits_in_limb = 19;
    *this = detail::from_mpz(detail::gmp_scratch::text * ((digits.size() / digits_in_limb) + 1),
                             [&](mpz_ptr out) { mpz_set_str(out, terminated.c_str(), 10); });
  }
  negative_ = decimal.starts_with('-') && *this != 0;
}

std::string integer::to_string() const {
  if (fits_uint64()) return std::to_string(local_[0]);
  const auto limbs = limb_access::read(*this);
  const mp_size_t size = detail::gmp_size(limbs.size());
  std::remove_extent_t<mpz_t> view;
  mpz_roinit_n(&view, detail::gmp(limbs.data()), negative_ ? -size : size);
  std::string text(mpz_sizeinbase(&view, 10) + 2, '\0');
  const detail::gmp_room room(detail::gmp_scratch::text * limbs.size());
  mpz_get_str(text.data(), 10, &view);
  text.resize(text.find('\0'));
  return text;
}

integer integer::from_bytes(std::span<const std::uint8_t> bytes) {
  return limb_access::build((bytes.size() + 7) / 8, false, [&](std::uint64_t* limbs) {
    for (std::size_t i = 0; i < bytes.size(); ++i) {
      limbs[i / 8] |= std::uint64_t{bytes[i]} << (8 * (i % 8));
    }
  });
}

std::vector<std::uint8_t> integer::to_bytes(std::size_t size) const {
  const std::size_t needed = (bit_width() + 7) / 8;
  if (negative_ || needed > size) {
    detail::fail<std::out_of_range>(*this, " does not fit ", size, " unsigned bytes");
  }
  const auto limbs = limb_access::read(*this);
  std::vector<std::uint8_t> bytes(size);
  for (std::size_t i = 0; i < needed; ++i) {
    bytes[i] = static_cast<std::uint8_t>(limbs[i / 8] >> (8 * (i % 8)));
  }
  return bytes;
}

std::ostream& operator<<(std::ostream& stream, const integer& value) {
  return stream << value.to_string();
}

}  // namespace permdex
