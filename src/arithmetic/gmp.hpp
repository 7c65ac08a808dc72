#pragma once

#include <gmp.h>

#include <cstddef>
#include <cstdint>
#include <type_traits>

#include "arithmetic/gmp_calls.hpp"
#include "arithmetic/limbs.hpp"

namespace permdex::detail {

static_assert(GMP_NUMB_BITS == 64, "permdex needs a 64-bit build of GMP");

// The two limb types have one representation but, on some platforms, different names.
inline mp_limb_t* gmp(std::uint64_t* limbs) {
  return reinterpret_cast<mp_limb_t*>(limbs);
}
inline const mp_limb_t* gmp(const std::uint64_t* limbs) {
  return reinterpret_cast<const mp_limb_t*>(limbs);
}
inline mp_size_t gmp_size(std::size_t size) {
  return static_cast<mp_size_t>(size);
}

/// The result of a GMP function that exists only for mpz_t, and allocates at most `limbs_needed`.
template <class Compute>
integer from_mpz(std::size_t limbs_needed, Compute&& compute) {
  const gmp_room room(limbs_needed);
  struct owner {
    std::remove_extent_t<mpz_t> value{};
    owner() { mpz_init(&value); }
    owner(const owner&) = delete;
    owner& operator=(const owner&) = delete;
    ~owner() { mpz_clear(&value); }
  } result;
  compute(&result.value);
  const auto* limbs = reinterpret_cast<const std::uint64_t*>(mpz_limbs_read(&result.value));
  return limb_access::from_limbs({limbs, mpz_size(&result.value)});
}

}  // namespace permdex::detail
