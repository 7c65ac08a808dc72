// The table for keys that a rule treats alike, beside the filter and the counters.

#include "counting/alike_keys.hpp"

#include "../sized_spaces.hpp"
#include "space/selection.hpp"
#include "step_tables.hpp"

namespace permdex::test {
namespace {

std::unique_ptr<const detail::step_table> table_of(const space& of) {
  return detail::make_key_steps(detail::rule_set(detail::space_access::rows(of).shape()));
}

void expect_table_filters(const space& all, const std::vector<rule>& rules) {
  expect_steps_filter(table_of, all, rules);
}

TEST(alike_keys, small_spaces_in_full) {
  generator source(1);
  for (std::uint32_t trial = 0; trial < 24; ++trial) {
    SCOPED_TRACE(trial);
    const row keys = space::permutations_with_replacement(3 + (trial % 3), 7).random(source);
    const space all = space::permutations(7, trial % 4 == 0 ? 5 : 7);
    const rule runs = rule::max_run(1 + (trial % 2));
    expect_table_filters(all, {rule::displace().by(keys)});
    expect_table_filters(all, {rule::displace().by(keys), rule::pin(trial % 5, trial % 7)});
    expect_table_filters(all, {runs.by(keys)});
    expect_table_filters(space::distinct({1 + (trial % 4), 3, 1, 2}, 7 - (trial % 3)), {runs});
    const rule counts = rule::count({trial % 2, 2 + (trial % 3)});
    expect_table_filters(space::permutations(7, 5), {counts.by(keys)});
    expect_table_filters(space::distinct({4, 3, 1, 2}, 6), {counts});
    expect_table_filters(space::permutations_with_replacement(4, 5), {trial < 6 ? runs : counts});
  }
  expect_table_filters(space::permutations(7), {rule::forbid(1, {2, 3}), rule::forbid(4, {2, 3})});
  expect_table_filters(space::permutations(7), {rule::max_run(2, {0, 1, 2}), rule::apart(4, 5)});
}

TEST(alike_keys, rules_that_tell_keys_apart_get_no_table) {
  const space six = space::permutations(6);
  EXPECT_FALSE(table_of(six.where({rule::forbid(0, {1, 2}), rule::forbid(1, {2, 3})})));
  EXPECT_FALSE(table_of(six.where({rule::max_run(1, {0, 1}), rule::pin(3, 0)})));
  EXPECT_FALSE(table_of(space::circular(6).where({rule::max_run(1, {0, 1})})));
  EXPECT_FALSE(table_of(space::distinct({2, 2, 2}).where({rule::max_run(2, {0, 1})})));
}

TEST(alike_keys, spaces_past_a_word) {
  std::vector<space> spaces{space::distinct(row(9, 7)).where({rule::max_run(2)})};
  for (const sized::example& each : sized::past_a_word()) {
    if (each.name.find(" 10 ") != std::string::npos) spaces.push_back(each.make());
  }
  ASSERT_EQ(spaces.size(), 3);
  for (const space& of : spaces) expect_steps_at_word_edges(table_of, of);
}

}  // namespace
}  // namespace permdex::test
