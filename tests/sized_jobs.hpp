#pragma once

#include "sized_spaces.hpp"

// The jobs of real size that the manual promises a count or an approximate draw for.
namespace sized {

/// Keys for `groups` runs of `size` symbols.
inline numbers in_groups(std::uint32_t groups, std::uint32_t size) {
  return table(groups * size, [=](auto i) { return i / size; });
}

inline numbers from(std::uint32_t first, std::uint32_t size) {
  return table(size, [=](auto i) { return first + i; });
}

/// Different pairs of different numbers below n, the smaller first.
inline std::vector<numbers> random_pairs(std::uint32_t n, std::uint32_t count,
                                         std::uint64_t seed = 1) {
  return space::combinations(n, 2).sample(count, permdex::generator(seed));
}

inline space tasks(std::uint32_t n, std::uint32_t edges, std::uint64_t seed = 1) {
  const numbers order = space::permutations(n).random(permdex::generator(seed));
  const std::vector<numbers> pairs = random_pairs(n, edges, seed);
  return space::permutations(n).where(
      each(edges, [&](auto i) { return rule::before({order[pairs[i][0]], order[pairs[i][1]]}); }));
}

/// 1 to 200, or with each four tied at their mean.
inline space rank_sum(bool has_ties) {
  std::vector<double> ranks;
  for (const std::uint32_t i : from(0, 200)) ranks.push_back(has_ties ? i - (i % 4) + 2.5 : i + 1);
  return space::combinations(200, 100).where({rule::sum({.at_least = 11'000}).by(ranks)});
}

inline std::vector<example> runs_and_bans() {
  const auto runs_of = [](int longest) {
    return [=] { return space::distinct(numbers(10, 50)).where({rule::max_run(longest)}); };
  };
  const auto displaced = [](std::uint32_t groups, std::uint32_t size) {
    return [=] {
      return space::permutations(groups * size)
          .where({rule::displace().by(in_groups(groups, size))});
    };
  };
  return {
      {"10 keys \u00D7 50, runs of 1", runs_of(1), {}, 661'231'470, 20},
      {"10 keys \u00D7 50, runs of 3", runs_of(3), {}, 550'030'617, 20},
      {"500 items, 100 keys \u00D7 5, runs of 1",
       [] {
         return space::permutations(500).where({rule::no_equal_neighbours().by(in_groups(100, 5))});
       },
       {},
       17'335'809},
      {"`displace`, 20 groups of 10", displaced(20, 10), {}, 579'711'342},
      {"`displace`, 125 groups of 4", displaced(125, 4), {}, 907'764'191},
      {"a ring of 200 places, each with two bans",
       [] {
         return space::permutations(200).where(
             each(200, [](auto i) { return rule::forbid(i, {i, (i + 1) % 200}); }));
       },
       {},
       732'721'420},
  };
}

inline std::vector<example> groups_and_tasks() {
  return {
      {"`together`, 100 groups of 10",
       [] { return space::permutations(1'000).where({rule::together().by(in_groups(100, 10))}); },
       [] {
         integer count = permdex::factorial(100);
         for (int group = 0; group < 100; ++group) count *= permdex::factorial(10);
         return count;
       }},
      {"`together`, 10,000 items in 3 levels",
       [] {
         return space::permutations(10'000).where({rule::together().by(in_groups(10, 1'000)),
                                                   rule::together().by(in_groups(100, 100)),
                                                   rule::together().by(in_groups(1'000, 10))});
       },
       [] {
         integer count = 1;
         for (int group = 0; group < 1'111; ++group) count *= permdex::factorial(10);
         return count;
       }},
      {"`before`, a forest of 1,000",
       [] {
         permdex::generator source(1);
         return space::permutations(1'000).where(each(990, [&](auto i) {
           return rule::before({source() % (i + 10), std::uint64_t{i} + 10});
         }));
       }},
      {"`before`, 100 pairs among 200", [] { return tasks(200, 100); }},
      {"`before`, 80 pairs among 40", [] { return tasks(40, 80); }},
      {"`before`, 100 pairs among 50, the count alone",
       [] { return tasks(50, 100); },
       {},
       {},
       10,
       task::count_alone},
      {"`before`, 200 going up and down in turn",
       [] {
         return space::permutations(200).where(
             each(199, [](auto i) { return rule::before({i + (i % 2), i + 1 - (i % 2)}); }));
       },
       {},
       56'414'484},
  };
}

inline std::vector<example> counts_and_sums() {
  return {
      {"`count`, 128 of 94 characters, some of each of 4 sets",
       [] {
         return space::permutations_with_replacement(94, 128).where(
             {rule::count({.at_least = 2}, from(0, 26)), rule::count({.at_least = 2}, from(26, 26)),
              rule::count({.at_least = 3, .at_most = 20}, from(52, 10)),
              rule::count({.at_least = 1, .at_most = 30}, from(62, 32))});
       }},
      {"`count`, 128 places, 4 to 8 of each of 20 keys",
       [] {
         return space::permutations_with_replacement(100, 128).where(
             {rule::count({.at_least = 4, .at_most = 8}).by(in_groups(20, 5))});
       }},
      {"`count`, 11 of 500, at most 2 of each of 20 keys",
       [] {
         return space::combinations(500, 11).where(
             {rule::count({.at_most = 2}).by(in_groups(20, 25))});
       }},
      {"`min_gap` of 3 on 80 of 500 items",
       [] { return space::permutations(500).where({rule::min_gap(3, from(0, 80))}); },
       // The 80 take places in a row that is shorter by the 79 gaps.
       [] { return space::permutations(500 - (79 * 3), 80).count() * permdex::factorial(420); }},
      {"`max_run` of 3 on 250 of 500 items",
       [] { return space::permutations(500).where({rule::max_run(3, from(0, 250))}); }},
      {"`sum`, 40 of 80 numbers below 100",
       [] {
         return space::combinations(80, 40).where(
             {rule::sum({.at_least = 2'000}).by(table(80, [](auto i) { return (i * 37) % 100; }))});
       }},
      {"`sum`, 30 of 1 to 60",
       [] {
         return space::combinations(60, 30).where({rule::sum({.at_least = 1'050}).by(from(1, 60))});
       },
       [] { return integer(2'732'494'122'486'898); }},
      {"`sum` with weights, 15 items",
       [] {
         return space::permutations(15).where(
             {rule::sum({.at_least = 1'000}, from(1, 15)).by(from(1, 15))});
       }},
      {"`sum`, 100 of 200 ranks, the count alone",
       [] { return rank_sum(false); },
       {},
       420'441'990,
       2,
       task::count_alone},
      {"the same with ties", [] { return rank_sum(true); }, {}, {}, 2, task::count_alone},
  };
}

inline std::vector<example> exclusions() {
  return {
      {"`exclude`, 200 pairs from 8 lists of 6",
       [] {
         const std::vector<numbers> picks =
             space::product({28, 6, 6}).sample(200, permdex::generator(1));
         return space::product(numbers(8, 6)).where(each(200, [&](auto i) {
           const numbers places = space::combinations(8, 2).unrank(picks[i][0]);
           return rule::exclude({{places[0], {picks[i][1]}}, {places[1], {picks[i][2]}}});
         }));
       }},
      {"`exclude`, 100 pairs side by side from 50 lists of 10",
       [] {
         const std::vector<numbers> picks =
             space::product({49, 10, 10}).sample(100, permdex::generator(1));
         return space::product(numbers(50, 10)).where(each(100, [&](auto i) {
           return rule::exclude({{picks[i][0], {picks[i][1]}}, {picks[i][0] + 1, {picks[i][2]}}});
         }));
       }},
      {"5 of 1,000,000, with 4 named",
       [] {
         return space::combinations(1'000'000, 5)
             .where({rule::include({500'000}), rule::apart(7, 900'000), rule::forbid(0, {3})});
       }},
      {"3 of 10,000, with one included",
       [] { return space::combinations(10'000, 3).where({rule::include({5})}); },
       [] { return integer(49'985'001); }},
  };
}

/// Each person has 10 bans, and with households of more than one also draws outside their own.
inline space gift_draw(std::uint32_t people, std::uint32_t household) {
  permdex::generator source(1);
  return space::permutations(people).where(
      each(people,
           [&](auto i) { return rule::forbid(i, space::combinations(people, 10).random(source)); },
           {rule::displace().by(in_groups(people / household, household))}));
}

inline space wedding() {
  std::vector<rule> rules = each(10, [](auto i) { return rule::together({2 * i, (2 * i) + 1}); });
  for (const numbers& pair : random_pairs(60, 50)) {
    const bool is_couple = pair[1] < 20 && pair[0] / 2 == pair[1] / 2;
    if (!is_couple && rules.size() < 50) rules.push_back(rule::apart(pair[0], pair[1]));
  }
  return space::circular(60).where(rules);
}

inline std::vector<example> approximate_draws() {
  const auto draw = [](const std::string& name, double seconds, std::function<space()> make) {
    return example{"a draw of " + name, std::move(make), {}, {}, seconds, task::approximate_draw};
  };
  return {
      draw("500 trials, no value twice running in two columns of 10", 2,
           [] {
             return space::permutations(500).where(
                 {rule::max_run(1).by(in_groups(10, 50)),
                  rule::max_run(1).by(table(500, [](auto i) { return i % 10; }))});
           }),
      draw("9 digits \u00D7 25, with a gap of 3", 2,
           [] { return space::distinct(numbers(9, 25)).where({rule::min_gap(3)}); }),
      draw("200 songs by 40 artists, with a gap of 10", 2,
           [] { return space::permutations(200).where({rule::min_gap(10).by(in_groups(40, 5))}); }),
      draw("1,600 entries of 80 tracks, with a gap of 20", 10,
           [] { return space::distinct(numbers(80, 20)).where({rule::min_gap(20)}); }),
      draw("1,000 people in households of 10, with 10 more bans each", 2,
           [] { return gift_draw(1'000, 10); }),
      draw("30 people with 10 bans each", 2, [] { return gift_draw(30, 1); }),
      draw("50 tasks with 74 edges", 2, [] { return tasks(50, 74); }),
      draw("200 tasks with 400 edges", 2, [] { return tasks(200, 400); }),
      draw("2,000 tasks with 4,000 edges", 10, [] { return tasks(2'000, 4'000); }),
      draw("60 guests round a table, 10 couples together, 40 pairs apart", 2, wedding),
  };
}

}  // namespace sized
