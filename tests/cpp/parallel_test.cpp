#include <atomic>
#include <mutex>
#include <set>
#include <thread>

#include "support.hpp"
#include "system/library.hpp"

namespace permdex::test {
namespace {

using byte_row = std::span<const std::uint8_t>;
constexpr std::array<std::size_t, 5> thread_counts{0, 1, 2, 3, 8};

TEST(parallel, for_each_stops_when_asked) {
  int seen = 0;
  EXPECT_FALSE(for_each(space::permutations(52), [&](auto) { return ++seen < 1'000; }));
  EXPECT_EQ(seen, 1'000);
  EXPECT_TRUE(for_each(space::permutations(3), [](auto) { return true; }));
}

TEST(parallel, visits_each_row_once) {
  for (const named_space& each : every_kind(7, {0, 4, 7, 8})) {
    for (const space& of : {each.value, each.value.shuffled(1).shard(1, 2)}) {
      std::vector<std::atomic<int>> visits(of.count().to_uint64());
      EXPECT_TRUE(parallel_for_each<std::uint8_t>(
          of, [&](byte_row r) { ++visits[of.rank(r).to_uint64()]; }, 3));
      EXPECT_EQ(std::count(visits.begin(), visits.end(), 1), of.count()) << each.name;
    }
  }
}

TEST(parallel, floating_point_sums_have_the_same_bits) {
  const auto sum = [](std::size_t threads) {
    const auto value = [](byte_row r) { return 1.0 / (1 + r[0] + (r[4] * 0.1) + (r[8] * 1e-7)); };
    return parallel_reduce<std::uint8_t>(space::permutations(9), 0.5, value, std::plus{}, threads);
  };
  for (const std::size_t threads : thread_counts) EXPECT_EQ(sum(threads), sum(1));
}

TEST(parallel, reduce_keeps_order_and_uses_init_once) {
  const space of = space::permutations(7);
  const auto last = [](auto r) { return std::to_string(r.back()); };
  std::string expected = "init";
  for_each(of, [&](auto r) { expected += last(r); });
  for (const std::size_t threads : thread_counts) {
    EXPECT_EQ(parallel_reduce(of, std::string("init"), last, std::plus{}, threads), expected);
  }
  EXPECT_EQ(parallel_reduce(of.slice(5, 5), std::string("init"), last, std::plus{}), "init");
}

TEST(parallel, find_first_gives_the_lowest_index) {
  const space of = space::permutations(9);
  for (const std::size_t threads : thread_counts) {
    EXPECT_EQ(find_first(of, [](auto r) { return r[0] >= 3; }, threads), 3 * 40'320);
    EXPECT_EQ(find_first(of.shard(1, 9), [](auto r) { return r[1] == 2; }, threads), 5'040);
    EXPECT_EQ(find_first(of, [](auto r) { return r[0] == 9; }, threads), std::nullopt);
    EXPECT_EQ(find_first(
                  space::permutations(52), [](auto r) { return r[42] != 42; }, threads),
              factorial(9));
  }
}

TEST(parallel, an_exception_stops_the_workers_and_reaches_the_caller) {
  const space endless = space::permutations(52);
  const auto fails = [](byte_row r) {
    if (r[43] != 43) throw std::runtime_error("visitor failed");
    return false;
  };
  for (const std::size_t threads : thread_counts) {
    EXPECT_REFUSED(
        runtime_error, "visitor failed",
        parallel_for_each<std::uint8_t>(endless, [&](byte_row r) { fails(r); }, threads));
    EXPECT_REFUSED(runtime_error, "visitor failed",
                   parallel_reduce<std::uint8_t>(endless, 0, fails, std::plus{}, threads));
    EXPECT_REFUSED(runtime_error, "visitor failed",
                   find_first<std::uint8_t>(endless, fails, threads));
    EXPECT_FALSE(
        parallel_for_each<std::uint8_t>(endless, [](byte_row r) { return r[43] == 43; }, threads));
  }
}

TEST(parallel, a_match_wins_over_a_later_exception) {
  const auto matches = [](auto r) {
    if (r[0] > 0) throw std::runtime_error("one thread would never get here");
    return r[1] == 6 && r[2] == 5;
  };
  for (const std::size_t threads : thread_counts) {
    EXPECT_EQ(find_first(space::permutations(7), matches, threads), 696);
  }
}

TEST(parallel, the_default_is_some_of_the_cores) {
  EXPECT_GE(system::usable_cores(), 1);
  EXPECT_LE(system::usable_cores(), std::thread::hardware_concurrency());
}

TEST(parallel, const_objects_are_shared_safely) {
  std::vector<int> items(300);
  std::iota(items.begin(), items.end(), 0);
  const auto all = permutations(items);
  std::atomic<int> agreed = 0;
  const auto use = [&] {
    if (all.rank(all[all.count() / 3]) == all.count() / 3 && *(all.begin() + 50) == all[50])
      ++agreed;
  };
  for (std::thread& each : std::array{std::thread(use), std::thread(use), std::thread(use)})
    each.join();
  EXPECT_EQ(agreed, 3);
}

}  // namespace
}  // namespace permdex::test
