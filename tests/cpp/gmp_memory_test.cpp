// GMP aborts if it cannot allocate, so the library must never let it try for more than there is.

#include <gmp.h>

#include <algorithm>
#include <cstdlib>

#include "arithmetic/gmp_calls.hpp"
#include "arithmetic/products.hpp"
#include "memory_cap.hpp"
#include "support.hpp"

namespace permdex::test {
namespace {

std::size_t gmp_bytes = 0;
std::size_t gmp_peak_bytes = 0;

void* counting_realloc(void* block, std::size_t before, std::size_t size) {
  gmp_peak_bytes = std::max(gmp_peak_bytes, gmp_bytes + size);
  gmp_bytes += size - before;
  return std::realloc(block, size);
}

std::size_t limbs_allocated_by(const std::function<void()>& action) {
  gmp_peak_bytes = 0;
  mp_set_memory_functions([](std::size_t size) { return counting_realloc(nullptr, 0, size); },
                          counting_realloc,
                          [](void* block, std::size_t size) {
                            gmp_bytes -= size;
                            std::free(block);
                          });
  action();
  mp_set_memory_functions(nullptr, nullptr, nullptr);
  return gmp_peak_bytes / 8;
}

TEST(gmp_memory, calls_stay_within_the_room_made_for_them) {
  namespace scratch = detail::gmp_scratch;
  const auto of_limbs = [](std::size_t limbs) { return (integer{1} << (64 * limbs)) / 7; };
  for (std::size_t size = 50; size < 150'000; size = size * 5 / 3) {
    SCOPED_TRACE(size);
    const integer large = of_limbs(size);
    for (const std::size_t other : {size, size * 2 / 3, size / 2, size / 3, size / 9, size / 25}) {
      const integer small = of_limbs(other);
      const std::size_t both = size + other < detail::least_allocating_limbs ? 0 : size + other;
      EXPECT_LE(limbs_allocated_by([&] { EXPECT_GT(large * small, 0); }), scratch::product * both);
      EXPECT_LE(limbs_allocated_by([&] { EXPECT_GT(large / small, 0); }), scratch::quotient * both);
    }
    EXPECT_LE(limbs_allocated_by([&] { EXPECT_EQ(integer(large.to_string()), large); }),
              scratch::text * size);
    const std::size_t limbs = (size * std::bit_width(size) / 64) + detail::least_allocating_limbs;
    EXPECT_LE(limbs_allocated_by([&] { EXPECT_GT(factorial(size), 0); }),
              scratch::factorial * limbs);
    for (const std::size_t n : {2 * size, 15 * size, std::size_t{UINT32_MAX}}) {
      EXPECT_LE(limbs_allocated_by([&] { EXPECT_GT(detail::binomial(n, size / 4), 0); }),
                scratch::factorial *
                    ((size / 4 * std::bit_width(n) / 64) + detail::least_allocating_limbs));
    }
  }
  EXPECT_GT(limbs_allocated_by([] { EXPECT_GT(factorial(100'000), 0); }), 0);
}

TEST(gmp_memory, running_out_throws) {
  const integer large = (integer{1} << 100'000'000) / 7;
  const memory_cap cap(100);
  EXPECT_THROW(static_cast<void>(factorial(12'000'000)), std::bad_alloc);
  EXPECT_THROW(static_cast<void>(large * large), std::bad_alloc);
  EXPECT_THROW(static_cast<void>(large / (large >> 50'000'000)), std::bad_alloc);
  EXPECT_THROW(static_cast<void>(large.to_string()), std::bad_alloc);
  EXPECT_EQ(factorial(25) / factorial(24), 25);
}

}  // namespace
}  // namespace permdex::test
