// Approximate draws of thousands of entries, beside exact ones that are written from the rules'
// definitions.

#include <cmath>
#include <numeric>

#include "../sized_jobs.hpp"
#include "support.hpp"

namespace permdex::test {
namespace {

using sized::from;
using exact_draw = std::function<row(generator&)>;
using statistic = std::function<double(const row&)>;

struct moments {
  static constexpr std::size_t draws = 150;

  moments(const exact_draw& draw, const statistic& of) {
    generator source(1);
    for (std::size_t each = 0; each < draws; ++each) {
      const double value = of(draw(source));
      mean += value / draws;
      variance += value * value / draws;
    }
    variance -= mean * mean;
  }

  double mean = 0;
  double variance = 0;
};

/// Within 4.5 standard errors in each.
void expect_alike(const space& of, const exact_draw& exact, const statistic& value) {
  const moments wanted(exact, value);
  const moments found([rows = of.approximate()](generator& source) { return rows.random(source); },
                      value);
  ASSERT_GT(wanted.variance, 0);
  EXPECT_NEAR(found.mean, wanted.mean, 4.5 * std::sqrt(2 * wanted.variance / moments::draws));
  EXPECT_NEAR(std::log(found.variance / wanted.variance), 0, 4.5 * std::sqrt(4.0 / moments::draws));
}

statistic in_first_half_below(std::uint32_t bound) {
  return [bound](const row& entries) {
    const auto half = std::span{entries}.first(entries.size() / 2);
    return static_cast<double>(std::ranges::count_if(half, [&](auto x) { return x < bound; }));
  };
}

statistic place_of(std::uint32_t symbol) {
  return [symbol](const row& entries) {
    return static_cast<double>(std::ranges::find(entries, symbol) - entries.begin());
  };
}

/// A shuffle, with the items of each chain then put in order among their own places.
exact_draw with_chains(std::uint32_t n, std::uint32_t chains, std::uint32_t length) {
  return [=](generator& source) {
    row entries = space::permutations(n).random(source);
    row next = sized::table(chains, [&](auto chain) { return chain * length; });
    for (std::uint32_t& entry : entries) {
      if (entry < chains * length) entry = next[entry / length]++;
    }
    return entries;
  };
}

TEST(long_draws, a_chain_among_free_items) {
  const space rows = space::permutations(4'000).where({rule::before(from(0, 2'000))});
  expect_alike(rows, with_chains(4'000, 1, 2'000), in_first_half_below(2'000));
  expect_alike(rows.where({rule::apart(3'000, 3'001)}), with_chains(4'000, 1, 2'000),
               place_of(700));
}

TEST(long_draws, two_chains) {
  expect_alike(space::permutations(20'000).where(
                   {rule::before(from(0, 10'000)), rule::before(from(10'000, 10'000))}),
               with_chains(20'000, 2, 10'000), in_first_half_below(10'000));
}

TEST(long_draws, a_deep_forest_either_way_up) {
  constexpr std::uint32_t n = 3'000;
  const auto parent = [](std::uint32_t item) { return item - 2 - (item % 37 == 0 ? 4 : 0); };
  // From the top down, each item changes places with the earliest of those under it.
  const exact_draw exact = [&](generator& source) {
    row places = space::permutations(n).random(source);
    std::vector<bool> is_under(n);
    for (std::uint32_t top = 0; top < n; ++top) {
      std::uint32_t earliest = top;
      is_under[top] = true;
      for (std::uint32_t item = top + 1; item < n; ++item) {
        is_under[item] = item >= 2 && parent(item) >= top && is_under[parent(item)];
        if (is_under[item] && places[item] < places[earliest]) earliest = item;
      }
      std::swap(places[top], places[earliest]);
    }
    row entries(n);
    for (std::uint32_t item = 0; item < n; ++item) entries[places[item]] = item;
    return entries;
  };
  const space all = space::permutations(n);
  expect_alike(
      all.where(sized::each(n - 2, [&](auto i) { return rule::before({parent(i + 2), i + 2}); })),
      exact, place_of(1'500));
  expect_alike(
      all.where(sized::each(n - 2, [&](auto i) { return rule::before({i + 2, parent(i + 2)}); })),
      [&](generator& source) {
        row entries = exact(source);
        std::ranges::reverse(entries);
        return entries;
      },
      place_of(1'501));
}

TEST(long_draws, groups_together) {
  const exact_draw exact = [](generator& source) {
    row entries;
    for (const std::uint32_t group : space::permutations(400).random(source)) {
      for (const std::uint32_t member : space::permutations(25).random(source))
        entries.push_back((25 * group) + member);
    }
    return entries;
  };
  expect_alike(space::permutations(10'000).where({rule::together().by(sized::in_groups(400, 25))}),
               exact, in_first_half_below(5'000));
}

TEST(long_draws, gaps_that_fill_most_of_the_row) {
  for (const auto& [n, members, gap] : {std::array{2'000U, 480U, 3U}, {20'000, 9'500, 1}}) {
    const exact_draw exact = [n = n, members = members, gap = gap](generator& source) {
      const row starts = space::combinations(n - ((members - 1) * gap), members).random(source);
      row entries(n, members);
      for (std::uint32_t member = 0; member < members; ++member)
        entries[starts[member] + (member * gap)] = member;
      return entries;
    };
    expect_alike(space::permutations(n).where({rule::min_gap(gap, from(0, members))}), exact,
                 in_first_half_below(members));
  }
}

TEST(long_draws, a_chain_too_long_to_mix_is_refused_or_counted) {
  const space tied = space::permutations(100'000).where({rule::before(from(0, 50'000)),
                                                         rule::before(from(50'000, 50'000)),
                                                         rule::before({20'000, 80'000})});
  EXPECT_REFUSED(length_error, "could not come close to uniform", tied.approximate().random());
}

TEST(long_draws, a_pattern_that_must_be_in_step_starts_either_way) {
  const auto modulo = [](std::uint32_t keys) {
    return sized::table(200, [=](auto i) { return i % keys; });
  };
  const space rows = space::permutations(200)
                         .where({rule::max_run(1).by(modulo(2)), rule::min_gap(2).by(modulo(10))})
                         .approximate();
  std::uint32_t odd_starts = 0;
  for (std::uint64_t seed = 0; seed < 20; ++seed) {
    const row drawn = rows.random(generator(seed));
    for (std::size_t at = 2; at < drawn.size(); ++at) {
      EXPECT_NE(drawn[at] % 2, drawn[at - 1] % 2);
      EXPECT_NE(drawn[at] % 10, drawn[at - 2] % 10);
    }
    odd_starts += drawn[0] % 2;
  }
  EXPECT_NEAR(odd_starts, 10, 7);
}

TEST(long_draws, each_of_a_batch_hits_an_exact_sum) {
  const space rows =
      space::combinations(100'000, 100).where({rule::sum({.exactly = 2'999'900})}).approximate();
  double medians = 0;
  for (const row& drawn : rows.sample(30, generator(1))) {
    EXPECT_EQ(std::reduce(drawn.begin(), drawn.end()), 2'999'900U);
    medians += drawn[50] / 30.0;
  }
  // Under that mean an entry is exponential, with a rate of 2.67 over the whole range.
  EXPECT_NEAR(medians, 23'800, 1'700);
}

TEST(long_draws, a_few_items_of_many_find_each_other) {
  const row drawn = space::permutations(20'000)
                        .where({rule::run({1, 2, 3}), rule::apart(5, 6)})
                        .approximate()
                        .random(generator(1));
  EXPECT_FALSE(std::ranges::search(drawn, row{1, 2, 3}).empty());
}

}  // namespace
}  // namespace permdex::test
