#include <map>
#include <set>

#include "agreement.hpp"
#include "random/keyed_shuffle.hpp"
#include "space/sampler.hpp"
#include "support.hpp"

namespace permdex::test {
namespace {

TEST(random, the_test_catches_a_bias) {
  generator source(1);
  EXPECT_FALSE(is_uniform(24, [&] { return source() % 64 % 24; }));
}

TEST(random, draws_are_uniform_in_every_family) {
  generator source(2);
  for (const named_space& each : every_kind(5, {3, 5})) {
    for (const space& of : {each.value, each.value.shard(1, 2)}) {
      if (of.count() < 2) continue;
      EXPECT_TRUE(is_uniform(of.count().to_uint64(), [&] { return of.rank(of.random(source)); }))
          << each.name;
    }
  }
}

TEST(random, every_size_of_batch_is_uniform) {
  generator source(3);
  for (const std::uint32_t n : {60U, 600U, 6'000U, 600'000U, 4'000'000'000U}) {
    const space of = space::permutations(n, 12);
    for (const std::size_t place : {0, 3, 9, 11}) {
      EXPECT_TRUE(is_uniform(20, [&] { return of.random(source)[place] % 20; })) << n;
    }
  }
  const space part = space::permutations(52).shard(1, 3);
  EXPECT_TRUE(is_uniform(30, [&] { return part.rank(part.random(source)) * 30 / part.count(); }));
}

TEST(random, any_standard_generator) {
  const space of = space::permutations(4);
  const auto check = [&](auto source) {
    EXPECT_TRUE(is_uniform(24, [&] { return of.rank(of.random(source)); }));
  };
  check(std::mt19937(1));
  check(std::mt19937_64(1));
  check(std::minstd_rand(1));
  check(std::ranlux24_base(1));
  check(std::independent_bits_engine<std::mt19937, 1, unsigned>(1));
  EXPECT_LT(of.rank(of.random(std::random_device{})), 24);
}

TEST(random, without_a_seed_draws_differ) {
  EXPECT_NE(space::permutations(52).random(), space::permutations(52).random());
}

TEST(random, samples_are_uniform_as_sequences) {
  generator source(4);
  for (const int count : {5, 17}) {
    const space of = space::permutations(count, 1);
    const space pairs = space::permutations(count, 2);
    EXPECT_TRUE(is_uniform(pairs.count().to_uint64(), [&] {
      const rows two = of.sample(2, source);
      return pairs.rank({two[0][0], two[1][0]});
    }));
  }
}

TEST(random, samples_have_no_repeats) {
  const auto different = [](const rows& drawn) {
    return std::set(drawn.begin(), drawn.end()).size();
  };
  generator source(5);
  EXPECT_EQ(different(space::permutations(7).sample(999, source)), 999);
  EXPECT_EQ(different(space::permutations(7).sample(600, source)), 600);
  EXPECT_EQ(different(space::permutations(52).sample(500, source)), 500);
  EXPECT_EQ(different(space::permutations(52).shard(1, 2).sample(500, source)), 500);
  for (const auto& [name, of] : every_kind(7, {0, 3, 7, 8})) {
    EXPECT_EQ(different(of.sample(of.count(), source)), of.count()) << name;
  }
}

// Such a sample draws rows, and remembers the library's own generator in another way.
TEST(random, a_vast_sample_drops_a_row_that_comes_again) {
  for (const space& of : {space::permutations(52), space::permutations(300)}) {
    const rows expected = of.sample(2, generator(1));
    const auto second_of = [&](auto start) {
      detail::sampler sample(of, 2);
      row drawn(of.width());
      for (int again = 0; again < 2; ++again) {
        auto same = start;
        sample.next(detail::word_source(same), drawn);
      }
      return drawn;
    };
    struct other_generator : generator {};
    EXPECT_EQ(second_of(generator(1)), expected[1]);
    EXPECT_EQ(second_of(other_generator{generator(1)}), expected[1]);
  }
}

TEST(random, rows_with_one_hash_are_told_apart_by_their_origins) {
  // The last slot, so that the others wrap round.
  constexpr std::uint64_t hash = UINT64_MAX;
  detail::row_origins origins(4);
  const auto add = [&](std::uint64_t seed) {
    return origins.add(hash, generator(seed),
                       [=](generator earlier) { return earlier() == generator(seed)(); });
  };
  for (const std::uint64_t seed : {1, 2, 3, 4}) EXPECT_TRUE(add(seed));
  for (const std::uint64_t seed : {1, 2, 3, 4}) EXPECT_FALSE(add(seed));
}

TEST(random, shuffles_start_evenly_over_seeds) {
  for (const int n : {3, 4}) {
    const space of = space::permutations(n);
    std::uint64_t seed = 0;
    EXPECT_TRUE(
        is_uniform(of.count().to_uint64(), [&] { return of.rank(of.shuffled(seed++).unrank(0)); }));
  }
  std::uint64_t seed = 0;
  EXPECT_TRUE(is_uniform(120, [&] {
    row whole;
    for (const row& each : list(space::permutations(5, 1).shuffled(seed++)))
      whole.push_back(each[0]);
    return space::permutations(5).rank(whole);
  }));
}

TEST(random, a_shuffled_range_is_the_order_of_a_shuffled_space) {
  for (const integer& n : {integer{1}, integer{257}, integer{1'000'000}, factorial(20),
                           integer{UINT64_MAX}, factorial(22)}) {
    const shuffled_range order(n, 9);
    const space same = space::permutations(22).slice(0, n).shuffled(9);
    std::vector<std::uint64_t> values(n.fits_uint64() ? detail::at_most(n, 700) : 0);
    order.fill(n - values.size(), values);
    for (std::size_t i = 0; i < values.size(); ++i)
      ASSERT_EQ(values[i], order[n - values.size() + i]);
    EXPECT_EQ(order[n / 2], same.true_index(n / 2));
    EXPECT_EQ(order.index_of(order[n / 2]), n / 2);
  }
}

TEST(random, the_shuffle_is_a_bijection_at_any_size) {
  generator source(6);
  for (const std::size_t bits : {0, 7, 8, 9, 63, 64, 65, 128, 129, 1'000}) {
    for (const integer& count : {integer{1} << bits, (integer{1} << bits) + 1}) {
      const detail::keyed_shuffle shuffle(count, source());
      for (int trial = 0; trial < 50; ++trial) {
        const integer index = any_index(count, source);
        ASSERT_LT(shuffle.forward(index), count);
        ASSERT_EQ(shuffle.backward(shuffle.forward(index)), index);
        if (!count.fits_uint64()) continue;
        ASSERT_EQ(shuffle.pass(index, true), shuffle.pass_word(index.to_uint64(), true));
      }
    }
  }
}

}  // namespace
}  // namespace permdex::test
