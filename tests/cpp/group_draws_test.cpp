// Exact draws of groups are uniform, and approximate ones bring each pair together as often.

#include <cmath>

#include "../sized_groups.hpp"
#include "agreement.hpp"

namespace permdex::test {
namespace {

std::vector<space> small_groups() {
  const space threes = space::groups(9, {.size = 3});
  return {space::groups(8, {.size = 2}),
          space::groups(7, {.k = 3}),
          space::groups(5),
          space::groups(7, {.size{2, 3}}),
          space::groups(6, {.k{2, 3}}),
          space::groups(6, {.sizes{1, 2, 3}}),
          space::groups(5, {.names = 3}),
          space::groups(5, {.size{1, {}}, .names = 2}),
          space::groups(6, {.sizes{1, 2, 3}, .names = 3}),
          threes.where({rule::apart(0, 1), rule::together({2, 3})}),
          threes.where({rule::sum({.at_least = 10, .at_most = 14})}),
          space::groups(7, {.size{1, 3}}).where({rule::together({0, 6}), rule::spread({1, 2, 3})}),
          space::groups(7, {.sizes{1, 2, 4}}).where({rule::together({0, 1}), rule::apart(2, 3)}),
          space::groups(6, {.names = 3}).where({rule::forbid(0, {0, 1}), rule::apart(2, 3)})};
}

TEST(group_draws, exact_ones_are_uniform) {
  generator source(1);
  for (const space& of : small_groups())
    EXPECT_TRUE(is_uniform(
        of.count().to_uint64(), [&] { return of.rank(of.random(source)); }, 200))
        << of.count();
}

/// For each pair of items, the draws in which they meet; and then the draws with each number of
/// groups.
std::vector<double> tally_of(const space& of, std::size_t draws, const std::function<row()>& draw) {
  const std::size_t items = of.width();
  std::vector<double> times((items + 1) * (items + 1));
  for (std::size_t left = draws; left > 0; --left) {
    const row drawn = draw();
    for (std::size_t a = 0; a < items; ++a) {
      for (std::size_t b = 0; b < a; ++b) times[(a * items) + b] += drawn[a] == drawn[b] ? 1 : 0;
    }
    ++times[(items * items) + std::ranges::max(drawn)];
  }
  return times;
}

/// Exact draws are cheap, so there are many more of them. Each difference is in standard
/// deviations.
void expect_pairs_meet_as_often(const space& of, std::size_t draws) {
  constexpr double more = 20;
  generator source(1);
  const auto exact = tally_of(of, 20 * draws, [&] { return of.random(source); });
  const auto mixed = tally_of(of, draws, [&] { return draw_by_mixing(of, source); });
  const auto tries = static_cast<double>(draws);
  double squares = 0;
  double cells = 0;
  for (std::size_t at = 0; at < exact.size(); ++at) {
    const double share = (exact[at] + mixed[at]) / ((more + 1) * tries);
    if (share == 0 || share == 1) continue;
    const double off = mixed[at] - (exact[at] / more);
    const double variance = tries * share * (1 - share) * (1 + (1 / more));
    // Bernstein's bound, which holds for rare meetings too, at about one in 10^7.
    EXPECT_LT(off * off, 2 * 16 * (variance + (std::abs(off) / 3)))
        << "cell " << at << " of " << of.width() << " items";
    squares += off * off / variance;
    ++cells;
  }
  EXPECT_LT(squares / cells, 1 + (8 / std::sqrt(cells))) << of.width() << " items";
}

TEST(group_draws, approximate_ones_match_in_small_spaces) {
  for (const space& of : small_groups() | std::views::drop(9)) expect_pairs_meet_as_often(of, 150);
}

TEST(group_draws, approximate_ones_match_for_a_class) {
  expect_pairs_meet_as_often(sized::pupils(), 200);
}

TEST(group_draws, approximate_ones_match_with_sums_and_names) {
  expect_pairs_meet_as_often(sized::even_teams(28, 10, 2, 0.01), 150);
  expect_pairs_meet_as_often(sized::football_draw(), 100);
}

TEST(group_draws, approximate_ones_match_with_parties) {
  expect_pairs_meet_as_often(sized::parties_at_tables(), 100);
}

TEST(group_draws, approximate_ones_match_where_the_number_of_groups_varies) {
  expect_pairs_meet_as_often(
      space::groups(40, {.size{3, 5}}).where({rule::apart(0, 1), rule::together({2, 3})}), 100);
}

TEST(group_draws, approximate_ones_match_for_200_items) {
  expect_pairs_meet_as_often(
      space::groups(200, {.size = 4}).where({rule::spread().by(sized::in_groups(2, 100))}), 60);
}

}  // namespace
}  // namespace permdex::test
