#pragma once

#include "sized_jobs.hpp"

// The sizes that the manual promises for rules about the whole row, and for questions.
namespace sized {

inline numbers random_keys(std::uint32_t keys, std::uint32_t places) {
  return space::permutations_with_replacement(keys, places).random(permdex::generator(1));
}

/// The different rows with the words of a random list of letters.
inline space same_words(std::uint32_t keys, std::uint32_t places, int k) {
  return permdex::distinct_permutations(random_keys(keys, places))
      .where({rule::same_transitions(k)})
      .positions();
}

/// Different items, which take the keys in turn.
inline space balanced(std::uint32_t keys, std::uint32_t places) {
  return space::permutations(places).where(
      {rule::balanced_transitions().by(table(places, [=](auto i) { return i % keys; }))});
}

inline space gift_ring(const rule& cycles) {
  return space::permutations(200).where(
      {rule::displace().by(in_groups(50, 4)), cycles,
       rule::avoid(table(200, [](auto i) { return (i + 7) % 200; }))});
}

inline std::vector<example> whole_row_counts() {
  const auto all = [](std::uint32_t items, const std::vector<rule>& rules) {
    return [=] { return space::permutations(items).where(rules); };
  };
  const auto copies = [](std::uint32_t keys, std::uint32_t each, const rule& one) {
    return [=] { return space::distinct(numbers(keys, each)).where({one}); };
  };
  const rule few_swaps = rule::swaps({.at_most = 3});
  return {
      {"300 items in one cycle", all(300, {rule::cycles({.exactly = 1})}),
       [] { return permdex::factorial(299); }},
      {"300 items in 5 to 150 cycles", all(300, {rule::cycles({.at_least = 5, .at_most = 150})})},
      {"300 items within 200 swaps", all(300, {rule::swaps({.at_most = 200})})},
      {"300 items with 100 to 299 changes",
       all(300, {rule::changes({.at_least = 100, .at_most = 299})})},
      {"300 items in cycles of 3 or more",
       all(300, {rule::cycle_lengths({.at_least = 3})}),
       {},
       331'461'754},
      {"300 items in cycles of 2", all(300, {rule::cycle_lengths({.exactly = 2})}),
       [] { return permdex::factorial(300) / (permdex::factorial(150) << 150U); }},
      {"300 items in cycles of up to 2", all(300, {rule::cycle_lengths({.at_most = 2})})},
      {"200 items with at most 1,000 inversions",
       all(200, {rule::inversions({.at_most = 1'000})}),
       {},
       439'970'506},
      {"200 items with at least 9,000 inversions",
       all(200, {rule::inversions({.at_least = 9'000})})},
      {"24 items within 3 swaps", all(24, {few_swaps}), [] { return 2'968'979; }},
      {"the same with two pins", all(24, {few_swaps, rule::pin(5, 5), rule::pin(11, 20)})},
      {"the same pairs, 4 keys in 2,000 places", [] { return same_words(4, 2'000, 2); }},
      {"the same triples, 4 keys in 2,000 places", [] { return same_words(4, 2'000, 3); }},
      {"the same pairs, 20 keys in 300 places", [] { return same_words(20, 300, 2); }},
      {"balanced pairs, 4 keys \u00D7 30", copies(4, 30, rule::balanced_transitions())},
      {"balanced pairs, 6 keys \u00D7 36", copies(6, 36, rule::balanced_transitions())},
      {"balanced pairs, 30 items with 4 keys", [] { return balanced(4, 30); }},
      {"balanced pairs, 120 items with 4 keys", [] { return balanced(4, 120); }},
      {"balanced pairs, 36 items with 6 keys", [] { return balanced(6, 36); }},
      {"balanced pairs, 216 items with 6 keys", [] { return balanced(6, 216); }},
      {"54 switches, 3 keys \u00D7 36", copies(3, 36, rule::switches({.exactly = 54}))},
  };
}

inline std::vector<example> whole_row_draws() {
  const auto exact = [](const std::string& name, const rule& cycles) {
    return example{"an exact draw of 200 people in households of 4, with last year's, " + name,
                   [=] { return gift_ring(cycles); },
                   {},
                   {},
                   10,
                   task::exact_draw};
  };
  const auto trials = [] {
    return balanced(4, 120).where({rule::max_run(2).by(table(120, [](auto i) { return i % 4; })),
                                   rule::max_run(2).by(in_groups(2, 60))});
  };
  return {exact("in one cycle", rule::cycles({.exactly = 1})),
          exact("with no two drawing each other", rule::cycle_lengths({.at_least = 3})),
          {"a draw of 120 trials, with balanced pairs and short runs in two columns",
           trials,
           {},
           {},
           2,
           task::approximate_draw}};
}

inline std::vector<example> questions() {
  const auto asking = [](const std::string& name, double seconds, std::function<space()> make,
                         std::function<bool(const space&)> answer) {
    return example{name, std::move(make), {}, {}, seconds, task::question, std::move(answer)};
  };
  const auto adds_up = [](const rule& statistic) {
    return [=](const space& of) {
      integer total;
      for (const permdex::value_count& each : of.distribution(statistic)) total += each.count;
      return total == of.count();
    };
  };
  const auto long_row = [] {
    const numbers keys = in_groups(1'000, 100);
    return space::permutations(100'000).where(
        each(10'000, [](auto i) { return rule::apart(2 * i, (2 * i) + 1); },
             {rule::max_run(2).by(keys), rule::min_gap(5'000).by(keys), rule::displace().by(keys),
              rule::balanced_transitions().by(keys), rule::cycles({.exactly = 1}),
              rule::inversions({.at_least = 1}), rule::before(from(0, 100'000))}));
  };
  const auto knotted = [] {
    return tasks(300, 700).where({rule::pin(0, 7), rule::apart(8, 9), rule::pin(1, 7)});
  };
  return {
      asking("a check of 100,000 entries under 10,007 rules", 1, long_row,
             [](const space& of) { return of.check().size() == 10'006; }),
      asking("a conflict among 703 rules on 300 tasks", 2, knotted,
             [](const space& of) { return of.conflict().is_minimal; }),
      asking(
          "the distribution of the rank sum of 100 + 100, with ties", 1,
          [] { return space::combinations(200, 100); },
          adds_up(rule::sum({}).by(
              table(200, [](auto i) { return i % 10 < 2 ? (2 * (i - (i % 2))) + 1 : 2 * i; })))),
      asking(
          "the distribution of inversions of 100 items", 1, [] { return space::permutations(100); },
          adds_up(rule::inversions())),
  };
}

inline std::vector<example> examples() {
  std::vector<example> all;
  for (const auto& some :
       {closed_forms, graphs, runs_and_bans, groups_and_tasks, counts_and_sums, exclusions,
        approximate_draws, whole_row_counts, whole_row_draws, questions}) {
    for (const example& one : some()) all.push_back(one);
  }
  return all;
}

}  // namespace sized
