// The sizes with rules that the docs promise, and refusals past them, under a 1 GB cap.

#include "../sized_groups.hpp"
#include "../sized_whole_rows.hpp"
#include "memory_cap.hpp"
#include "support.hpp"

namespace permdex::test {
namespace {

class rule_sizes : public testing::Test {
  memory_cap cap_{1'000};
};

void expect_to_work(const std::vector<sized::example>& examples) {
  for (const sized::example& each : examples) EXPECT_TRUE(each.works()) << each.name;
}

TEST_F(rule_sizes, closed_forms) {
  expect_to_work(sized::closed_forms());
}

TEST_F(rule_sizes, graphs) {
  expect_to_work(sized::graphs());
}

TEST_F(rule_sizes, runs_and_bans) {
  expect_to_work(sized::runs_and_bans());
}

TEST_F(rule_sizes, groups_and_tasks) {
  expect_to_work(sized::groups_and_tasks());
}

TEST_F(rule_sizes, counts_and_sums) {
  expect_to_work(sized::counts_and_sums());
}

TEST_F(rule_sizes, exclusions) {
  expect_to_work(sized::exclusions());
}

TEST_F(rule_sizes, approximate_draws) {
  expect_to_work(sized::approximate_draws());
}

TEST_F(rule_sizes, whole_rows) {
  expect_to_work(sized::whole_row_counts());
  expect_to_work(sized::whole_row_draws());
}

TEST_F(rule_sizes, questions) {
  expect_to_work(sized::questions());
}

TEST_F(rule_sizes, groups) {
  expect_to_work(sized::group_jobs());
}

TEST_F(rule_sizes, rounds) {
  for (const sized::round_job& job : sized::round_jobs())
    EXPECT_TRUE(job.is_right(job.run(2))) << job.name;
}

TEST_F(rule_sizes, past_a_limit_the_rules_are_named) {
  EXPECT_REFUSED(length_error, "because of 30 forbid rules (about 30 items)",
                 sized::with_bans(30).where({rule::apart(0, 1)}).count());
  EXPECT_REFUSED(length_error, "approximate", sized::gift_draw(500, 1).count());
  EXPECT_REFUSED(length_error, "past the limit",
                 make_space("lexicographic; apart 0 1", "30000", 30'000).count());
  EXPECT_REFUSED(length_error, "limit of 1000000 items",
                 make_space("lexicographic; apart 0 1", "1000001", 3).count());
  EXPECT_REFUSED(length_error, "limit of 20000",
                 make_space("lexicographic; no_mirrors", "20001", 20'001).count());
  const rule forgets_nothing = rule::machine(
      0,
      [](std::uint64_t state, std::size_t, std::uint32_t symbol) { return (state * 31) + symbol; });
  EXPECT_REFUSED(length_error, "the rule machine()",
                 space::permutations_with_replacement(26, 12).where({forgets_nothing}).count());
}

}  // namespace
}  // namespace permdex::test
