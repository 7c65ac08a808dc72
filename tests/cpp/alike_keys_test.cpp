// The table for keys that a rule treats alike, beside the filter and the counters.

#include "counting/alike_keys.hpp"

#include "../sized_spaces.hpp"
#include "counting/by_graph.hpp"
#include "space/selection.hpp"
#include "step_tables.hpp"

namespace permdex::test {
namespace {

std::unique_ptr<const detail::step_table> table_of(const space& of) {
  return detail::make_key_steps(detail::rule_set(detail::space_access::rows(of).shape()),
                                16 * detail::quick_steps);
}

TEST(alike_keys, small_spaces_in_full) {
  generator source(1);
  for (std::uint32_t trial = 0; trial < 24; ++trial) {
    SCOPED_TRACE(trial);
    const row keys = space::permutations_with_replacement(3 + (trial % 3), 7).random(source);
    const space all = space::permutations(7, trial % 4 == 0 ? 5 : 7);
    const rule runs = rule::max_run(1 + (trial % 2));
    expect_steps_filter(table_of, all, {rule::displace().by(keys)});
    expect_steps_filter(table_of, all,
                        {rule::displace().by(keys), rule::pin(trial % 5, trial % 7)});
    expect_steps_filter(table_of, all, {runs.by(keys)});
    expect_steps_filter(table_of, space::distinct({1 + (trial % 4), 3, 1, 2}, 7 - (trial % 3)),
                        {runs});
    const rule counts = rule::count({trial % 2, 2 + (trial % 3)});
    expect_steps_filter(table_of, space::permutations(7, 5), {counts.by(keys)});
    expect_steps_filter(table_of, space::distinct({4, 3, 1, 2}, 6), {counts});
    expect_steps_filter(table_of, space::permutations_with_replacement(4, 5),
                        {trial < 6 ? runs : counts});
  }
  expect_steps_filter(table_of, space::permutations(7),
                      {rule::forbid(1, {2, 3}), rule::forbid(4, {2, 3})});
  expect_steps_filter(table_of, space::permutations(7),
                      {rule::max_run(2, {0, 1, 2}), rule::apart(4, 5)});
}

TEST(alike_keys, with_pins_and_round_a_table) {
  generator source(2);
  for (std::uint32_t trial = 0; trial < 90; ++trial) {
    SCOPED_TRACE(trial);
    const row keys = space::permutations_with_replacement(2 + (trial % 3), 7).random(source);
    const row pinned = space::permutations(7).random(source);
    const auto pins_at = [&](const std::vector<int>& places, const rule& last) {
      std::vector<rule> rules{last};
      for (const int place : places) rules.push_back(rule::pin(place, pinned[rules.size()]));
      return rules;
    };
    const std::vector<std::vector<int>> ends{{}, {0}, {-1}, {0, 1, -1}, {0, -2, -1}};
    const std::vector<std::vector<int>> beside_first{{}, {1}, {-1}, {1, -2, -1}, {}};
    const rule runs = rule::max_run(1 + (trial / 30)).by(keys);
    if (trial % 5 > 0)
      expect_steps_filter(table_of, space::permutations(7, 5 + (trial % 2)),
                          pins_at(ends[trial % 5], runs));
    expect_steps_filter(table_of, space::circular(7), pins_at(beside_first[trial % 5], runs));
    expect_steps_filter(table_of, space::permutations(7, 5),
                        pins_at({0, 3}, rule::count({trial % 2, 2}).by(keys)));
  }
  for (const rule& kept : {rule::max_run(2), rule::count({1, 3})}) {
    const std::vector<rule> rules{kept, rule::pin(0, 1), rule::pin(-1, 1), rule::pin(-2, 1)};
    expect_steps_filter(table_of, space::distinct({3, 4, 2}, 7), rules);
    expect_steps_filter(table_of, space::permutations_with_replacement(3, 7), rules);
  }
}

TEST(alike_keys, rules_that_tell_keys_apart_get_no_table) {
  const space six = space::permutations(6);
  EXPECT_FALSE(table_of(six.where({rule::forbid(0, {1, 2}), rule::forbid(1, {2, 3})})));
  EXPECT_FALSE(table_of(six.where({rule::max_run(1, {0, 1}), rule::pin(3, 0)})));
  EXPECT_FALSE(table_of(space::distinct({2, 2, 2}).where({rule::max_run(2, {0, 1})})));
}

TEST(alike_keys, spaces_past_a_word) {
  std::vector<space> spaces{space::distinct(row(9, 7)).where({rule::max_run(2)})};
  const auto keys = [](std::uint32_t n, std::uint32_t kinds) {
    return sized::table(n, [=](auto i) { return i % kinds; });
  };
  spaces.push_back(space::circular(36).where({rule::max_run(2).by(keys(36, 9))}));
  spaces.push_back(
      space::permutations(200, 12).where({rule::count({0, 1}).by(keys(200, 40)), rule::pin(5, 9)}));
  for (const sized::example& each : sized::past_a_word()) {
    if (each.name.find(" 10 ") != std::string::npos) spaces.push_back(each.make());
  }
  ASSERT_EQ(spaces.size(), 5);
  for (const space& of : spaces) expect_steps_at_word_edges(table_of, of);
}

}  // namespace
}  // namespace permdex::test
