// The table for nested groups and forests of tasks, beside the filter and the counters.

#include "counting/share_steps.hpp"

#include <set>

#include "space/selection.hpp"
#include "step_tables.hpp"

namespace permdex::test {
namespace {

std::unique_ptr<const detail::step_table> shares_of(const space& of) {
  return detail::make_share_steps(detail::rule_set(detail::space_access::rows(of).shape()),
                                  of.count());
}

/// Each task waits for an earlier one of this order, or for none.
std::vector<rule> random_forest(const row& order, generator& source) {
  std::vector<rule> rules;
  for (std::size_t at = 1; at < order.size(); ++at) {
    const std::size_t parent = source() % (2 * at);
    if (parent < at) rules.push_back(rule::before({order[parent], order[at]}));
  }
  return rules;
}

/// Stretches of this order, each inside the one that it was cut from.
void add_random_groups(std::span<const std::uint32_t> order, generator& source, int depth,
                       std::vector<rule>& rules) {
  while (depth > 0 && order.size() > 1) {
    const auto part = order.first(1 + (source() % (order.size() - 1)));
    rules.push_back(rule::together(row(part.begin(), part.end())));
    add_random_groups(part, source, depth - 1, rules);
    order = order.subspan(part.size());
  }
}

std::vector<rule> random_groups(const row& order, generator& source) {
  std::vector<rule> rules;
  add_random_groups(order, source, 3, rules);
  return rules;
}

TEST(share_steps, small_spaces_in_full) {
  generator source(1);
  const space seven = space::permutations(7);
  for (std::uint32_t trial = 0; trial < 24; ++trial) {
    SCOPED_TRACE(trial);
    const row order = seven.random(source);
    for (std::vector<rule> rules : {random_forest(order, source), random_groups(order, source)}) {
      expect_steps_filter(shares_of, seven, rules);
      rules.push_back(rule::pin(0, order[trial % 2]));
      expect_steps_filter(shares_of, seven, rules);
    }
    expect_steps_filter(
        shares_of, space::circular(7),
        {rule::together({order[0], order[1]}), rule::together({order[2], order[3], order[4]})});
    expect_steps_filter(shares_of, space::distinct({2, 1 + (trial % 2), 1, 2, 1}),
                        random_groups(space::permutations(5).random(source), source));
  }
}

TEST(share_steps, rules_with_no_small_shares_get_no_table) {
  const space six = space::permutations(6);
  EXPECT_FALSE(shares_of(six.where({rule::before({0, 2}), rule::before({1, 2})})));
  EXPECT_FALSE(shares_of(six.where({rule::together({0, 1}), rule::together({1, 2})})));
  EXPECT_FALSE(shares_of(six.where({rule::together({0, 1}), rule::before({2, 3})})));
  EXPECT_FALSE(shares_of(six.where({rule::together({0, 1}), rule::pin(3, 0)})));
  EXPECT_FALSE(shares_of(space::permutations(6, 4).where({rule::together({0, 1})})));
  std::vector<rule> too_deep;
  for (row inner{0}; inner.size() < 9;) {
    inner.push_back(static_cast<std::uint32_t>(inner.size()));
    too_deep.push_back(rule::together(inner));
  }
  EXPECT_FALSE(shares_of(space::permutations(12).where(too_deep)));
}

TEST(share_steps, counts_of_each_number_of_words) {
  generator source(2);
  std::set<std::size_t> words;
  for (std::uint32_t n = 20; n < 90; ++n) {
    SCOPED_TRACE(n);
    const space all = space::permutations(n);
    row pair_of(n);
    for (std::uint32_t item = 0; item < n; ++item) pair_of[item] = item % (n / 2);
    for (const space& of : {all.where(random_forest(all.random(source), source)),
                            all.where({rule::together().by(pair_of)})}) {
      if (of.count().bit_width() > 256) continue;
      words.insert((of.count().bit_width() + 63) / 64);
      expect_steps_at_word_edges(shares_of, of);
    }
  }
  EXPECT_EQ(words.size(), 4);
}

}  // namespace
}  // namespace permdex::test
