// The table for bans that form paths and rings, beside the filter and the counter.

#include "counting/ban_steps.hpp"

#include "../sized_spaces.hpp"
#include "space/selection.hpp"
#include "step_tables.hpp"

namespace permdex::test {
namespace {

std::unique_ptr<const detail::step_table> bans_of(const space& of) {
  return detail::make_ban_steps(detail::rule_set(detail::space_access::rows(of).shape()));
}

/// Each place bans its entry in each of two random rows, but for the first few of one of them.
std::vector<rule> random_bans(const space& all, std::size_t skipped, generator& source) {
  std::vector<rule> rules;
  for (const std::size_t first : {std::size_t{0}, skipped}) {
    const row banned = all.random(source);
    for (std::size_t place = first; place < banned.size(); ++place)
      rules.push_back(rule::forbid(static_cast<std::int64_t>(place), {banned[place]}));
  }
  return rules;
}

TEST(ban_steps, small_spaces_in_full) {
  generator source(1);
  for (const space& all : {space::permutations(1), space::permutations(4), space::permutations(7),
                           space::permutations(7, 4), space::permutations(6, 5),
                           space::permutations(9, 2), space::circular(7)}) {
    for (std::size_t trial = 0; trial < 14; ++trial) {
      SCOPED_TRACE(std::to_string(all.width()) + " " + std::to_string(trial));
      std::vector<rule> rules = random_bans(all, trial % 2 == 0 ? 0 : trial / 2, source);
      expect_steps_filter(bans_of, all, rules);
      const std::size_t place = trial % all.width();
      rules.push_back(rule::pin(static_cast<std::int64_t>(place), all.random(source)[place]));
      expect_steps_filter(bans_of, all, rules);
    }
  }
}

TEST(ban_steps, items_that_are_alike_are_nodes_of_their_own) {
  expect_steps_filter(bans_of, space::permutations(7),
                      {rule::displace({0, 1}), rule::displace({2, 5}), rule::forbid(3, {4, 6})});
}

TEST(ban_steps, other_rules_have_none) {
  const space six = space::permutations(6);
  EXPECT_FALSE(bans_of(six.where({rule::forbid(0, {1, 2, 3})})));
  EXPECT_FALSE(bans_of(six.where(sized::each(3, [](auto i) { return rule::forbid(i, {4}); }))));
  EXPECT_FALSE(bans_of(six.where({rule::forbid(0, {1}), rule::apart(2, 3)})));
  EXPECT_FALSE(bans_of(space::distinct({2, 1, 1}).where({rule::forbid(0, {1})})));
  EXPECT_FALSE(bans_of(space::combinations(6, 3).where({rule::forbid(0, {1})})));
}

TEST(ban_steps, counts_on_both_sides_of_each_word) {
  const auto scattered = [](const space& all) {
    generator source(all.width());
    return all.where(random_bans(all, 3, source));
  };
  const growing_spaces kinds{
      {"ring",
       [](auto n) {
         return space::permutations(n).where(
             sized::each(n, [=](auto i) { return rule::forbid(i, {i, (i + 1) % n}); }));
       }},
      {"scattered", [&](auto n) { return scattered(space::permutations(n)); }},
      {"of 256", [&](auto n) { return scattered(space::permutations(256, n)); }}};
  expect_steps_around_each_word(bans_of, kinds, 7);
}

}  // namespace
}  // namespace permdex::test
