// Best rows that were worked out by other means.

#include <map>
#include <set>

#include "support.hpp"

namespace permdex::test {
namespace {

const std::vector<std::vector<int>> five{
    {0, 4, 9, 2, 7}, {3, 0, 1, 8, 6}, {5, 7, 0, 4, 1}, {6, 2, 8, 0, 9}, {1, 9, 3, 5, 0}};
const std::vector ratings{91, 84, 77, 60, 43};

/// The rows that some seeds give, with A for 0.
std::set<std::string> best_rows(const space& of, const goal& wanted, const decimal& value) {
  std::set<std::string> found;
  for (std::uint64_t seed = 0; seed < 30; ++seed) {
    const best_row own = best(of, {wanted}, generator(seed));
    EXPECT_TRUE(own.proved && own.values == std::vector{value}) << own.values[0].to_double();
    std::string letters;
    for (const std::uint32_t entry : own.row) letters += static_cast<char>('A' + entry);
    found.insert(letters);
  }
  return found;
}

using words = std::set<std::string>;

TEST(best, of_orders) {
  const space all = space::permutations(5);
  const goal places = goal::most(rule::places(five));
  const goal path = goal::least(rule::neighbours(five));
  EXPECT_EQ(best_rows(all, places, 40), words{"CEABD"});
  EXPECT_EQ(best_rows(all.where({rule::pin(0, 0)}), places, 27), (words{"ACEBD", "AEDCB"}));
  EXPECT_EQ(best_rows(all, path, 5), (words{"BCEAD", "DBCEA"}));
  EXPECT_EQ(best_rows(all.where({rule::before({2, 3})}), path, 5), words{"BCEAD"});
  EXPECT_EQ(best_rows(space::circular(5), path, 7), words{"ADBCE"});
  EXPECT_EQ(best_rows(all, goal::most(rule::order(five)), 64), words{"DAECB"});
}

// Here the letters are each item's group.
TEST(best, of_groups) {
  const space two = space::groups(5, {.k = 2});
  EXPECT_EQ(best_rows(two, goal::most(rule::mates(five)), 53), words{"ABABB"});
  EXPECT_EQ(best_rows(two, goal::least(rule::imbalance().by(ratings)), 1), words{"ABABA"});
  EXPECT_EQ(two.where({rule::imbalance({.at_most = 5}).by(ratings)}).count(), 4);
}

TEST(best, with_names_in_cells) {
  const rows named{{1, 2}, {3}, {}, {4, 5}, {}, {0}};
  const space pairs = space::groups(6, {.size = 2});
  EXPECT_EQ(pairs.where({rule::avoid_sets(named)}).count(), 4);
  const best_row found = best(pairs, {goal::wishes({rule::with_any(named)})});
  EXPECT_EQ(found.values, std::vector<decimal>{2});
  EXPECT_EQ(found.broken.size(), 2U);
  EXPECT_EQ(list(space::groups(6, {.size = 3}).where({rule::with_any(named)})),
            parse_rows("0 1 0 1 1 0"));
}

TEST(best, favours_no_item_among_equals) {
  const std::vector level(4, std::vector(4, 1));
  const space orders = space::permutations(4);
  for (const auto& [of, statistic] :
       {std::pair{orders, rule::places(level)}, std::pair{orders, rule::neighbours(level)},
        std::pair{space::groups(4, {.size = 2}), rule::mates(level)}}) {
    std::map<row, double> seen;
    generator source(1);
    for (int draw = 0; draw < 4'800; ++draw) ++seen[best(of, {goal::most(statistic)}, source).row];
    ASSERT_EQ(of.count(), seen.size());
    for (const auto& [each, times] : seen) EXPECT_NEAR(times * std::ssize(seen) / 4'800, 1, 0.3);
  }
}

TEST(best, a_missing_cost_is_not_free) {
  std::vector<std::vector<std::optional<decimal>>> costs{{{}, 1, 2}, {{}, {}, {}}, {{}, {}, {}}};
  const space all = space::permutations(3);
  EXPECT_REFUSED(invalid_argument, "symbol 1", best(all, {goal::least(rule::neighbours(costs))}));
  EXPECT_EQ(best(all, {goal::most(rule::neighbours(costs))}).values[0], 3);
  EXPECT_EQ(best(all.where({rule::apart(1, 2)}), {goal::least(rule::neighbours(costs))}).values[0],
            3);
}

TEST(best, refuses_what_has_no_meaning) {
  const space all = space::permutations(5);
  EXPECT_REFUSED(invalid_argument, "goal", best(all, {}));
  EXPECT_REFUSED(invalid_argument, "mates", best(all, {goal::most(rule::mates(five))}));
  EXPECT_REFUSED(invalid_argument, "order",
                 best(space::groups(5, {.k = 2}), {goal::most(rule::order(five))}));
  EXPECT_REFUSED(invalid_argument, "5",
                 best(space::permutations(6), {goal::most(rule::order(five))}));
  EXPECT_REFUSED(invalid_argument, "goal", all.where({rule::places(five)}));
  EXPECT_REFUSED(out_of_range, "before",
                 best(all.where({rule::before({0, 1}), rule::before({1, 0})}),
                      {goal::most(rule::order(five))}));
}

}  // namespace
}  // namespace permdex::test
