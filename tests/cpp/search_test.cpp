#include <mutex>
#include <set>

#include "support.hpp"

namespace permdex::test {
namespace {

using prefix = std::span<const std::uint32_t>;

bool passes(prefix start) {
  return (start.back() + (3 * start.front()) + start.size()) % 5 != 0;
}

/// Filters the whole list; `asked` gets the prefixes that a search must ask about, in order.
rows survivors(const space& of, rows& asked) {
  std::set<row> known;
  rows kept = list(of);
  std::erase_if(kept, [&](const row& each) {
    for (auto end = each.begin(); end != each.end();) {
      const row start(each.begin(), ++end);
      if (known.insert(start).second) asked.push_back(start);
      if (!passes(start)) return true;
    }
    return false;
  });
  return kept;
}

TEST(search, skips_exactly_the_rejected_subtrees) {
  for (const space& whole :
       {space::permutations(7), space::permutations(8, 4), space::distinct({3, 2, 3}),
        space::distinct({3, 2, 3}, 5), space::derangements(7), space::circular(7),
        space::product({3, 1, 4, 5}), space::combinations(12, 5),
        space::combinations_with_replacement(6, 5),
        space::distinct_combinations({3, 0, 2, 4, 1, 3}, 6), space::permutations(0),
        space::permutations(2, 3)}) {
    for (const space& of :
         {whole, whole.shard(2, 7), whole.shard(6, 7), whole.shard(0, 1'000'000)}) {
      rows expected_asked;
      const rows expected = survivors(of, expected_asked);
      rows asked;
      rows visited;
      std::mutex mutex;
      const auto keep = [&](prefix start) {
        return passes(asked.emplace_back(start.begin(), start.end()));
      };
      const auto visit = [&](prefix found) {
        const std::lock_guard lock(mutex);
        visited.emplace_back(found.begin(), found.end());
      };
      EXPECT_TRUE(search(of, keep, visit));
      EXPECT_EQ(visited, expected);
      EXPECT_EQ(asked, expected_asked);

      visited.clear();
      EXPECT_TRUE(search(of, passes, visit, 3));
      std::ranges::sort(visited);
      EXPECT_EQ(visited, expected);
    }
  }
}

TEST(search, carries_a_state_down_each_path) {
  const auto extend = [](row so_far, prefix start) {
    so_far.push_back(start.back());
    return passes(start) ? std::optional{so_far} : std::nullopt;
  };
  for (const space& of :
       {space::permutations(7), space::permutations(64, 2).shard(2, 3), space::permutations(65, 2),
        space::circular(7).shard(1, 3), space::distinct({3, 2, 3})}) {
    rows asked;
    const rows expected = survivors(of, asked);
    for (const std::size_t threads : {1, 3}) {
      std::mutex mutex;
      rows states;
      search_with(
          of, row{}, extend,
          [&](prefix found, const row& state) {
            const std::lock_guard lock(mutex);
            EXPECT_TRUE(std::ranges::equal(found, states.emplace_back(state)));
          },
          threads);
      std::ranges::sort(states);
      EXPECT_EQ(states, expected);
    }
  }
}

TEST(search, counts_the_ten_queens) {
  const auto safe = [](std::span<const std::uint8_t> queens) {
    for (std::size_t i = 0; i + 1 < queens.size(); ++i) {
      if (std::cmp_equal(std::abs(queens[i] - queens.back()), queens.size() - 1 - i)) return false;
    }
    return true;
  };
  for (const std::size_t threads : {1, 2}) {
    std::atomic<int> found = 0;
    search<std::uint8_t>(space::permutations(10), safe, [&](auto) { ++found; }, threads);
    EXPECT_EQ(found, 724);
  }
}

TEST(search, pruning_makes_a_huge_space_small) {
  for (const std::size_t threads : {1, 2}) {
    std::atomic<int> found = 0;
    const auto reversed = [](prefix start) { return start.back() + start.size() == 52; };
    search(space::permutations(52), reversed, [&](auto) { ++found; }, threads);
    EXPECT_EQ(found, 1);
  }
}

TEST(search, stops_and_refuses) {
  const auto yes = [](auto) { return true; };
  EXPECT_FALSE(search(space::permutations(52), yes, [](auto) { return false; }));
  const auto fails = [](auto) { throw std::runtime_error("visitor failed"); };
  EXPECT_REFUSED(runtime_error, "visitor failed", search(space::permutations(52), yes, fails, 2));
  EXPECT_REFUSED(invalid_argument, "lexicographic",
                 search(space::permutations(4, order::heap), yes, yes));
  EXPECT_REFUSED(invalid_argument, "shuffled",
                 search(space::permutations(4).shuffled(1), yes, yes));
}

}  // namespace
}  // namespace permdex::test
