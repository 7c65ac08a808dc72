// Rounds, beside a count of their meetings that is written from the definitions.

#include <set>

#include "../sized_groups.hpp"
#include "group_mixer.hpp"
#include "rule_mixer.hpp"

namespace permdex::test {
namespace {

using sized::imbalance;
using sized::meets;

rows rounds_of(const space& of, std::uint32_t m, const round_options& options = {},
               std::uint64_t seed = 1) {
  const auto made = rounds(of, m, generator(seed), options);
  EXPECT_EQ(made.rounds.size(), m);
  EXPECT_TRUE(options.nearest || made.repeats.empty());
  for (const row& each : made.rounds) EXPECT_EQ(of.unrank(of.rank(each)), each);
  return made.rounds;
}

/// Those that all the rows have, or none.
std::set<sized::meeting> fixed_in(const rows& all, meets kind, std::uint32_t items) {
  std::set<sized::meeting> fixed;
  for (const row& two : list(space::permutations_with_replacement(items, 2))) {
    const auto having = std::ranges::count_if(
        all, [&](const row& each) { return sized::has_meeting(kind, each, two[0], two[1]); });
    if (having == 0 || having == std::ssize(all)) fixed.insert({two[0], two[1]});
  }
  return fixed;
}

void expect_balanced_under_one_rule(const space& of, meets kind, std::uint32_t m) {
  const auto items =
      static_cast<std::uint32_t>(kind == meets::in_group ? of.width() : of.symbols());
  const auto fixed = fixed_in(list(of), kind, items);
  const rows made =
      rounds_of(of, m, {.balance = kind == meets::in_turn ? balance::neighbours : balance::usual});
  EXPECT_LE(imbalance(kind, items, made, [&](sized::meeting each) { return fixed.contains(each); }),
            1);
}

TEST(rounds, quick_jobs_of_real_size) {
  for (const sized::round_job& job : sized::round_jobs())
    EXPECT_TRUE(job.target_seconds > 2 || job.is_right(job.run(1))) << job.name;
}

TEST(rounds, the_check_finds_a_repeat) {
  const sized::round_job job = sized::round_jobs()[2];
  rows square = job.run(1);
  square[1] = square[0];
  EXPECT_FALSE(job.is_right(square));
}

TEST(rounds, round_robins_of_any_length) {
  for (std::uint32_t items = 2; items <= 11; ++items) {
    for (std::uint32_t m = 0; m <= 2 * items; ++m)
      EXPECT_LE(imbalance(meets::in_group, items,
                          rounds_of(space::groups(items, {.k = (items + 1) / 2}), m)),
                1)
          << items << " " << m;
  }
}

TEST(rounds, latin_squares_and_rotas) {
  const auto is_own_place = [](sized::meeting each) { return each.first == each.second; };
  for (std::uint32_t items = 2; items <= 9; ++items) {
    for (std::uint32_t m = 1; m <= 2 * items; ++m) {
      SCOPED_TRACE(std::to_string(items) + " items, " + std::to_string(m) + " rounds");
      EXPECT_LE(imbalance(meets::at_place, items, rounds_of(space::permutations(items), m)), 1);
      EXPECT_LE(imbalance(meets::at_place, items,
                          rounds_of(space::permutations(items, (items + 1) / 2), m)),
                1);
      EXPECT_LE(
          imbalance(meets::at_place, items, rounds_of(space::derangements(items), m), is_own_place),
          1);
    }
  }
}

TEST(rounds, williams_designs_and_circles) {
  for (std::uint32_t items = 3; items <= 10; ++items) {
    SCOPED_TRACE(items);
    const rows design = rounds_of(space::permutations(items), items * (1 + (items % 2)),
                                  {.balance = balance::both});
    EXPECT_EQ(imbalance(meets::at_place, items, design), 0);
    EXPECT_EQ(imbalance(meets::in_turn, items, design), 0);
    EXPECT_LE(imbalance(meets::in_turn, items,
                        rounds_of(space::permutations(items), items - 1,
                                  {.balance = balance::neighbours})),
              1);
    for (std::uint32_t m = 1; m < items; ++m)
      EXPECT_LE(imbalance(meets::side_by_side, items, rounds_of(space::circular(items), m)), 1)
          << m;
  }
}

TEST(rounds, meetings_that_a_rule_forces_or_forbids_are_left_out) {
  const space threes = space::groups(12, {.size = 3});
  expect_balanced_under_one_rule(space::groups(8, {.size = 2}).where({rule::together({0, 5})}),
                                 meets::in_group, 5);
  expect_balanced_under_one_rule(space::groups(8, {.size = 2}).where({rule::spread({0, 1, 2, 3})}),
                                 meets::in_group, 8);
  expect_balanced_under_one_rule(
      space::groups(6, {.size = 2}).where({rule::sum({.exactly = 7}).by(parse_row("1 6 3 3 4 4"))}),
      meets::in_group, 4);
  expect_balanced_under_one_rule(threes.where({rule::apart().by(sized::in_groups(3, 4))}),
                                 meets::in_group, 4);
  expect_balanced_under_one_rule(threes.where({rule::together({0, 1, 2})}), meets::in_group, 4);
  expect_balanced_under_one_rule(space::permutations(6).where({rule::pin(2, 4)}), meets::at_place,
                                 10);
  expect_balanced_under_one_rule(space::permutations(6).where({rule::blocks({0, 0, 0, 1, 1, 1})}),
                                 meets::at_place, 6);
  expect_balanced_under_one_rule(
      space::permutations(6).where({rule::displace().by(sized::in_groups(3, 2))}), meets::at_place,
      8);
  expect_balanced_under_one_rule(space::permutations(6).where({rule::run({1, 2})}), meets::in_turn,
                                 4);
  expect_balanced_under_one_rule(space::circular(8).where({rule::together({0, 1})}),
                                 meets::side_by_side, 3);
  expect_balanced_under_one_rule(
      space::circular(8).where({rule::no_equal_neighbours().by(sized::in_groups(2, 4))}),
      meets::side_by_side, 4);
}

TEST(rounds, the_nearest_keep_every_rule_in_random_mixes) {
  int tried = 0;
  for (std::uint64_t seed = 0; seed < 120 && !HasFailure(); ++seed) {
    const group_mix of_groups(seed);
    SCOPED_TRACE(of_groups.story);
    if (!of_groups.kept.empty()) rounds_of(of_groups.made(), 2, {.nearest = true}, seed);
    const rule_mix of_orders = rule_mix::of_seed(seed);
    const small_family& family = of_orders.family;
    if (of_orders.kept.empty() || !(family.round || family.name.starts_with("permutations") ||
                                    family.name.starts_with("derangements")))
      continue;
    SCOPED_TRACE(of_orders.story);
    rounds_of(of_orders.made(), 2,
              {.balance = family.round ? balance::usual : balance::both, .nearest = true}, seed);
    ++tried;
  }
  EXPECT_GT(tried, 10);
}

TEST(rounds, earlier_rounds_count_towards_the_meetings) {
  const std::vector<std::pair<space, meets>> jobs{{space::groups(20, {.size = 4}), meets::in_group},
                                                  {space::groups(8, {.size = 2}), meets::in_group},
                                                  {space::permutations(5), meets::at_place},
                                                  {space::circular(12), meets::side_by_side}};
  for (const auto& [of, kind] : jobs) {
    rows all = rounds_of(of, 2);
    std::ranges::copy(rounds_of(of, 2, {.after = all}), std::back_inserter(all));
    EXPECT_LE(imbalance(kind, static_cast<std::uint32_t>(of.width()), all), 1);
  }
  // They need not have the sizes that are now asked for.
  const row in_threes = parse_row("0 0 0 1 1 1");
  EXPECT_LE(imbalance(meets::in_group, 6,
                      {in_threes,
                       rounds_of(space::groups(6, {.size = 2}), 1, {.after = {in_threes}})[0]}),
            1);
}

TEST(rounds, arithmetic_refuses_at_once_and_the_nearest_can_be_had) {
  const space fours = space::groups(12, {.size = 4});
  EXPECT_REFUSED(invalid_argument, "4 members of a group have only 3 groups", rounds(fours, 2));
  const auto nearest = rounds(fours, 2, generator(1), {.nearest = true});
  EXPECT_TRUE(nearest.repeats.starts_with("3 meetings happen twice (item ")) << nearest.repeats;
  EXPECT_EQ(imbalance(meets::in_group, 12, nearest.rounds), 2);
  const row first = identity(5);
  EXPECT_REFUSED(invalid_argument, "the earlier rounds have item 0 at place 1 (from 1) twice",
                 rounds(space::permutations(5), 1, generator(1), {.after = {first, first}}));
  EXPECT_REFUSED(
      invalid_argument, "meetings open to it",
      rounds(space::groups(6, {.size = 2}).where({rule::apart_sets({0}, {1, 2, 3})}), 3));
}

// No Williams design of 3 has 3 rows.
TEST(rounds, a_search_that_fails_says_how_near_it_came) {
  EXPECT_REFUSED(length_error, "In the best, ",
                 rounds(space::permutations(3), 3, generator(1), {.balance = balance::both}));
}

TEST(rounds, a_seed_repeats_them_and_another_does_not) {
  for (const space& of :
       {space::groups(12, {.size = 3}), space::groups(8, {.size = 2}), space::permutations(6)}) {
    EXPECT_EQ(rounds_of(of, 3, {}, 5), rounds_of(of, 3, {}, 5));
    EXPECT_NE(rounds_of(of, 3, {}, 5), rounds_of(of, 3, {}, 6));
  }
}

TEST(rounds, a_view_gives_its_items) {
  std::set<std::vector<char>> with_a;
  for (const auto& week : rounds(groups("ABCD", {.size = 2}), 3).rounds) with_a.insert(week[0]);
  EXPECT_EQ(with_a, (std::set<std::vector<char>>{{'A', 'B'}, {'A', 'C'}, {'A', 'D'}}));
  std::set<char> firsts;
  for (const auto& order : rounds(permutations("xyz"), 3).rounds) firsts.insert(order[0]);
  EXPECT_EQ(firsts, (std::set{'x', 'y', 'z'}));
}

TEST(rounds, bad_input_is_refused) {
  const space pairs = space::groups(6, {.size = 2});
  EXPECT_REFUSED(invalid_argument, "not combinations", rounds(space::combinations(5, 2), 2));
  EXPECT_REFUSED(invalid_argument, "whole space", rounds(pairs.shard(0, 2), 2));
  EXPECT_REFUSED(invalid_argument, "leave the balance out",
                 rounds(pairs, 2, generator(1), {.balance = balance::places}));
  EXPECT_REFUSED(invalid_argument, "-1", rounds(pairs, -1));
  EXPECT_REFUSED(invalid_argument, "6", rounds(pairs, 1, generator(1), {.after = {{0, 0, 1, 1}}}));
  EXPECT_REFUSED(invalid_argument, "entry 0 twice",
                 rounds(space::permutations(3), 1, generator(1), {.after = {{0, 0, 1}}}));
  EXPECT_REFUSED(out_of_range, "puts 3 items together",
                 rounds(pairs.where({rule::together({0, 1, 2})}), 2));
  EXPECT_REFUSED(length_error, "2000", rounds(space::permutations(2'001), 2));
  EXPECT_REFUSED(length_error, "1000000", rounds(pairs, 200'000));
}

}  // namespace
}  // namespace permdex::test
