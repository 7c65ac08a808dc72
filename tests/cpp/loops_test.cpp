// What stands in for loops that people write by hand, each beside the general way.

#include <algorithm>
#include <random>

#include "random/draws.hpp"
#include "support.hpp"

namespace permdex::test {
namespace {

static_assert(fixed_permutations<4>::count == 24);
static_assert(fixed_permutations<4>::rank({2, 1, 0, 3}) == 14);
static_assert(fixed_permutations<4>::unrank(14) == std::array<std::uint8_t, 4>{2, 1, 0, 3});

template <std::size_t N, std::size_t K>
void expect_fixed_agrees() {
  using fixed = fixed_permutations<N, K>;
  SCOPED_TRACE(std::to_string(K) + " of " + std::to_string(N));
  const space general = space::permutations(N, K);
  ASSERT_EQ(fixed::count, general.count());
  generator source(N);
  for (std::uint64_t trial = 0; trial < 300; ++trial) {
    const std::uint64_t index = trial < 2 ? trial * (fixed::count - 1) : source() % fixed::count;
    row entries = general.unrank(index);
    ASSERT_TRUE(std::ranges::equal(fixed::unrank(index), entries));
    ASSERT_EQ(fixed::rank(fixed::unrank(index)), index);
    ASSERT_EQ(fixed::rank(entries), index);
    if constexpr (K > 1) {
      const std::size_t place = source() % K;
      const row wrong{entries[(place + 1 + (source() % (K - 1))) % K], N, entries[place] + 256};
      entries[place] = wrong[trial % 3];
      EXPECT_THROW(static_cast<void>(fixed::rank(entries)), std::invalid_argument);
    }
  }
}

TEST(loops, fixed_permutations_agree_with_a_space) {
  expect_fixed_agrees<0, 0>();
  expect_fixed_agrees<1, 1>();
  expect_fixed_agrees<12, 12>();
  expect_fixed_agrees<12, 6>();
  expect_fixed_agrees<15, 15>();
  expect_fixed_agrees<16, 16>();
  expect_fixed_agrees<20, 20>();
  expect_fixed_agrees<256, 8>();
}

TEST(loops, fixed_permutations_name_what_is_wrong) {
  using fixed = fixed_permutations<4, 3>;
  EXPECT_REFUSED(out_of_range, "24", fixed::unrank(24));
  EXPECT_REFUSED(out_of_range, "-1", fixed::unrank(-1));
  EXPECT_REFUSED(invalid_argument, "-2", fixed::rank(std::array{0, 1, -2}));
  EXPECT_REFUSED(invalid_argument, "2 entries", fixed::rank(row{0, 1}));
  EXPECT_THROW(static_cast<void>(fixed_permutations<15>::rank({})), std::invalid_argument);
}

TEST(loops, for_each_with_a_constant_width) {
  const space of = space::distinct({2, 3, 1});
  rows seen;
  EXPECT_TRUE((for_each<std::uint8_t, 6>(of, [&](std::span<const std::uint8_t, 6> each) {
    seen.emplace_back(each.begin(), each.end());
  })));
  EXPECT_EQ(seen, list(of));
  for (const space& wide : {space::permutations(7), space::derangements(7).shard(1, 5),
                            space::permutations(7).shuffled(1)}) {
    seen.clear();
    for_each<std::uint16_t, 7>(wide,
                               [&](auto each) { seen.emplace_back(each.begin(), each.end()); });
    EXPECT_EQ(seen, list(wide));
    EXPECT_FALSE((for_each<std::uint8_t, 7>(wide, [](auto each) { return each[6] != 2; })));
  }
  EXPECT_FALSE((for_each<std::uint16_t, 6>(of, [](auto /*each*/) { return false; })));
  EXPECT_REFUSED(invalid_argument, "5", for_each<std::uint8_t, 5>(of, [](auto /*each*/) {}));
}

template <class Generator>
void expect_draws_agree(const space& of) {
  constexpr std::size_t count = 30;
  Generator together(7);
  Generator apart(7);
  row many(count * of.width());
  of.random_many(together, many);
  row each;
  while (each.size() < many.size()) std::ranges::copy(of.random(apart), std::back_inserter(each));
  EXPECT_EQ(many, each);
  EXPECT_EQ(together(), apart());
}

TEST(loops, random_many_is_random_again_and_again) {
  for (const auto& [name, of] : every_kind(9, {4, 9})) {
    SCOPED_TRACE(name);
    expect_draws_agree<generator>(of);
    expect_draws_agree<std::minstd_rand>(of.shard(0, 1).reversed());
  }
  row five(5);
  std::vector<std::uint8_t> bytes(257);
  EXPECT_REFUSED(invalid_argument, "5 entries",
                 space::permutations(4).random_many(generator(1), five));
  EXPECT_REFUSED(out_of_range, "no arrangements",
                 space::permutations(4, 5).random_many(generator(1), five));
  EXPECT_THROW(space::permutations(257).random_many(generator(1), bytes), std::invalid_argument);
}

TEST(loops, an_inline_shuffle_uses_the_generator_as_the_general_one_does) {
  generator ours(1);
  generator general(1);
  for (std::uint32_t n = 0; n <= detail::most_short_shuffle + 1; ++n) {
    row expected(n);
    detail::draw_permutation(detail::word_source(general), n, n, expected.data());
    ASSERT_EQ(space::permutations(n).random(ours), expected);
  }
}

}  // namespace
}  // namespace permdex::test
