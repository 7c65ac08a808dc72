// The header for kernels, on the CPU, beside a space.

#include <permdex/device.hpp>

#include "support.hpp"

namespace permdex::test {
namespace {

template <class Row>
row entries_of(const Row& own) {
  row entries;
  for (std::size_t place = 0; place < own.size(); ++place) entries.push_back(own[place]);
  return entries;
}

/// From one index on: by jumps, by steps of its own row and of an array, and by for_each.
template <std::size_t N, std::size_t K>
void expect_same_rows(std::uint64_t first, std::uint64_t most) {
  using ours = device::permutations<N, K>;
  const space all = space::permutations(N, K);
  ASSERT_EQ(all.count(), ours::count);
  auto stepped = ours::unrank(first);
  row plain = all.unrank(first);
  std::uint64_t index = first;
  bool agrees = true;
  ours::for_each(first, first + most, [&](const typename ours::row_type& own) {
    const row expected = all.unrank(index);
    agrees &= entries_of(own) == expected && entries_of(ours::unrank(index)) == expected &&
              entries_of(stepped) == expected && plain == expected && ours::rank(own) == index &&
              ours::rank(plain) == index;
    const bool goes_on = ++index < ours::count;
    auto copy = own;
    agrees &= ours::next(stepped) == goes_on && ours::next(plain) == goes_on &&
              ours::next(copy) == goes_on && entries_of(copy) == plain;
  });
  EXPECT_TRUE(agrees) << K << " of " << N << " from " << first;
  EXPECT_EQ(index, std::min(first + most, ours::count));
  EXPECT_EQ(plain, all.unrank(index % ours::count));
}

template <std::size_t N, std::size_t K = N>
void expect_every_row() {
  expect_same_rows<N, K>(0, 1'000'000);
  if constexpr (K > 0) expect_every_row<N, K - 1>();
  if constexpr (K == N && N > 0) expect_every_row<N - 1>();
}

template <std::size_t N, std::size_t K = N>
void expect_scattered_rows() {
  constexpr std::uint64_t count = device::permutations<N, K>::count;
  generator bits(N);
  for (std::uint64_t size = 0; size < 200; ++size)
    expect_same_rows<N, K>(bits() % count, size % 40);
  expect_same_rows<N, K>(count - 8, 9);
}

TEST(device, agrees_with_a_space_on_every_row_up_to_nine_items) {
  expect_every_row<9>();
}

TEST(device, agrees_with_a_space_on_scattered_rows) {
  expect_scattered_rows<12>();
  expect_scattered_rows<13>();
  expect_scattered_rows<16>();
  expect_scattered_rows<16, 15>();
  expect_scattered_rows<16, 3>();
  expect_scattered_rows<17>();
  expect_scattered_rows<20>();
  expect_scattered_rows<200, 5>();
  expect_scattered_rows<256, 8>();
  expect_scattered_rows<1'000'000, 3>();
}

TEST(device, what_is_no_row_or_no_index_never_passes_for_one) {
  using ours = device::permutations<4>;
  static_assert(ours::rank(ours::unrank(14)) == 14 && ours::unrank(14)[0] == 2);
  EXPECT_EQ(ours::rank(std::array{0, 1, 1, 2}), ours::count);
  EXPECT_EQ(ours::rank(std::array{0, 1, 2, -1}), ours::count);
  EXPECT_DEATH_IF_SUPPORTED(static_cast<void>(ours::unrank(ours::count)), "");
}

}  // namespace
}  // namespace permdex::test
