// The table for tasks that wait for several others, beside the filter and the counter.

#include "counting/piece_steps.hpp"

#include "../sized_jobs.hpp"
#include "space/selection.hpp"
#include "step_tables.hpp"

namespace permdex::test {
namespace {

std::unique_ptr<const detail::step_table> pieces_of(const space& of) {
  return detail::make_piece_steps(detail::rule_set(detail::space_access::rows(of).shape()),
                                  of.count(), limits::rule_steps);
}

/// Rules that this order keeps.
std::vector<rule> random_edges(const row& order, std::size_t edges, generator& source) {
  std::vector<rule> rules;
  for (const row& pair : space::combinations(order.size(), 2).sample(edges, source))
    rules.push_back(rule::before({order[pair[0]], order[pair[1]]}));
  return rules;
}

TEST(piece_steps, small_spaces_in_full) {
  generator source(1);
  const space seven = space::permutations(7);
  for (std::uint32_t trial = 0; trial < 36; ++trial) {
    SCOPED_TRACE(trial);
    const row order = seven.random(source);
    std::vector<rule> rules = random_edges(order, 1 + (trial % 12), source);
    expect_steps_filter(pieces_of, seven, rules);
    expect_steps_filter(pieces_of, space::circular(7), rules);
    rules.push_back(trial % 2 == 0 ? rule::pin(0, order[0]) : rule::pin(-1, order[6]));
    expect_steps_filter(pieces_of, seven, rules);

    const row symbols = space::permutations(4).random(source);
    rules = random_edges(symbols, 1 + (trial % 3), source);
    if (trial % 4 > 1)
      rules.insert(rules.end(), {rule::pin(0, symbols[0]), rule::pin(-1, symbols[3])});
    expect_steps_filter(pieces_of, space::distinct({2, 1 + (trial % 3), 1, 2}), rules);
  }
}

TEST(piece_steps, a_pin_in_the_middle_must_be_of_a_free_task) {
  const rule both_first = rule::before_sets({{0, 1}, {2}});
  const space seven = space::permutations(7);
  expect_steps_filter(pieces_of, seven, {both_first, rule::pin(3, 5), rule::pin(1, 4)});
  expect_steps_filter(pieces_of, seven, {both_first, rule::pin(3, 0), rule::pin(-1, 2)});
  expect_steps_filter(pieces_of, space::distinct({1, 2, 1, 3}), {both_first, rule::pin(3, 3)});
  EXPECT_FALSE(pieces_of(seven.where({both_first, rule::pin(3, 0)})));
  EXPECT_FALSE(pieces_of(seven.where({both_first, rule::apart(3, 4)})));
  EXPECT_FALSE(pieces_of(space::permutations(7, 5).where({both_first})));
}

TEST(piece_steps, counts_on_both_sides_of_each_word) {
  const auto toward_last = [](auto i) { return rule::before({i + 1, i / 3}); };
  const growing_spaces kinds{
      {"random", [](auto n) { return sized::tasks(n, n / 2, n); }},
      {"tree",
       [&](auto n) { return space::permutations(n).where(sized::each(n - 1, toward_last)); }}};
  expect_steps_around_each_word(pieces_of, kinds, 8);
}

TEST(piece_steps, the_longest_row_with_the_deepest_stages) {
  // Every other task waits for all before it, as far as 256 bits allow. The rest are in line.
  const auto ladder = [](auto i) { return rule::before({i, i + (i < 90 && i % 2 == 0 ? 2 : 1)}); };
  expect_steps_at_word_edges(pieces_of, space::permutations(128).where(sized::each(127, ladder)));
}

}  // namespace
}  // namespace permdex::test
