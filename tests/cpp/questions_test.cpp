// check, conflict and distribution: known values, and random mixes beside the filter.

#include <map>

#include "group_mixer.hpp"
#include "rule_mixer.hpp"

namespace permdex::test {
namespace {

using places = std::vector<std::size_t>;

places broken_rules(const std::vector<breach>& breaches) {
  places numbers;
  for (const breach& each : breaches) numbers.push_back(each.rule.value_or(SIZE_MAX));
  return numbers;
}

std::map<integer, integer> as_map(const std::vector<value_count>& counts) {
  std::map<integer, integer> found;
  for (const auto& [value, count] : counts) {
    EXPECT_EQ(value.denominator(), 1);
    EXPECT_TRUE(found.empty() || found.rbegin()->first < value.numerator());
    found[value.numerator()] = count;
  }
  return found;
}

TEST(questions, a_check_gives_the_places_at_fault) {
  for (const auto& [kind, size, entries, at_fault] :
       {std::tuple<const char*, const char*, const char*, places>{
            "lexicographic; pin -1 0", "3", "0 1 2", {2}},
        {"lexicographic; forbid 0 0 3 in 0 1 3", "4", "0 1 2 3", {0, 3}},
        {"lexicographic; avoid 0 2 1 3", "4", "0 1 2 3", {0, 3}},
        {"lexicographic; displace by 0 0 1 1", "4", "1 2 0 3", {0, 3}},
        {"lexicographic; blocks 0 0 1 1", "4", "0 2 1 3", {1, 2}},
        {"lexicographic; before 0 1 2", "5", "0 2 4 1 3", {1, 3}},
        {"lexicographic; together 0 1 2", "5", "0 1 4 2 3", {0, 1, 3}},
        {"lexicographic; run 1 2", "4", "2 1 0 3", {0, 1}},
        {"lexicographic; exclude 0 1 2 3", "4", "1 0 3 2", {0, 2}},
        {"lexicographic; no_mirrors", "3", "2 0 1", {0, 2}},
        {"lexicographic; even", "3", "1 0 2", {}},
        {"lexicographic; swaps 0 1", "5", "1 0 2 4 3", {0, 1, 3, 4}},
        {"lexicographic; changes 4 4", "4", "1 0 2 3", {2, 3}},
        {"lexicographic; cycle_lengths 3 5", "5", "1 2 0 4 3", {3, 4}},
        {"circular; apart 1 2", "4", "1 3 0 2", {0, 3}},
        {"circular; max_run 2 1 2 3", "6", "2 3 0 4 5 1", {0, 1, 5}},
        {"circular; min_gap 2 1 2", "7", "3 1 0 4 5 6 2", {1, 6}},
        {"combinations; count 0 1 1 4", "5", "4 2 1", {0, 2}},
        {"combinations; sum 0 3", "5", "1 2 4", {}},
        {"distinct; max_run 2", "4,2", "1 0 0 0 1 0", {1, 2, 3}},
        {"distinct; no_run 0 1", "2,2", "1 0 1 0", {1, 2}},
        {"distinct; transitions 0 0 1 0", "2,2", "0 1 1 0", {2, 3}},
        {"distinct; balanced_transitions 0", "3,2", "1 0 0 0 1", {1, 2, 3}},
        {"distinct; same_transitions 2", "2,2", "0 1 1 0", {2, 3}},
        {"derangements", "4", "1 0 2 3", {2, 3}}}) {
    const row given = parse_row(entries);
    const std::vector<breach> found = make_space(kind, size, given.size()).check(given);
    ASSERT_EQ(found.size(), 1) << kind;
    EXPECT_EQ(found[0].places, at_fault) << kind;
  }
}

TEST(questions, a_check_knows_items_groups_and_chains) {
  const auto words = permutations("aabb").where({rule::blocks("xyxy"), rule::max_run(1)});
  EXPECT_EQ(broken_rules(words.check()), places{1});
  EXPECT_EQ(broken_rules(words.check("abba")), places{1});
  EXPECT_EQ(broken_rules(words.check("abab")), places{0});
  EXPECT_EQ(broken_rules(derangements("aab").check("aba")), places{});
  EXPECT_EQ(broken_rules(derangements("aab").check("aab")), places{SIZE_MAX});
  EXPECT_EQ(permutations(std::vector{0.5, 2.0}, 1)
                .where({rule::sum({.exactly = 2})})
                .check({0.5})[0]
                .note,
            "its value is 0.5");
  EXPECT_REFUSED(invalid_argument, "give a row to check", permutations("abc", 2).check());
  EXPECT_REFUSED(invalid_argument, "has 2 entries, but must have 3",
                 permutations("abc").check("ab"));
  EXPECT_THROW(static_cast<void>(space::permutations(3).check({0, 1, 1})), std::invalid_argument);

  const auto pairs =
      groups("ABCDEF", {.size = 2}).where({rule::apart(0, 1), rule::together({2, 4})});
  const std::vector<breach> found = pairs.check({{'E', 'F'}, {'A', 'B'}, {'C', 'D'}});
  ASSERT_EQ(broken_rules(found), (places{0, 1}));
  EXPECT_EQ(found[0].places, places{1});
  EXPECT_EQ(found[1].places, (places{0, 2}));
  EXPECT_EQ(pairs.check({{'A', 'F'}, {'B'}, {'C', 'D', 'E'}})[0].places, (places{1, 2}));

  const auto lengths =
      chain{permutations("abc", 1), permutations("abc", 2)}.where({rule::pin(1, 0)});
  EXPECT_EQ(broken_rules(lengths.check("ba")), places{});
  EXPECT_EQ(broken_rules(lengths.check("b")), places{0});
  EXPECT_EQ(lengths.where({rule::pin(0, 0)}).conflict().rules, (places{0, 1}));
  EXPECT_EQ(
      as_map(chain{space::permutations(2), space::permutations(3)}.distribution(rule::swaps())),
      (std::map<integer, integer>{{0, 2}, {1, 4}, {2, 2}}));
}

TEST(questions, a_check_agrees_with_the_filter) {
  for (std::uint64_t seed = 0; seed < mixes_asked(2'000) && !HasFailure(); ++seed) {
    const rule_mix mix = rule_mix::of_seed(seed);
    SCOPED_TRACE("seed " + std::to_string(seed) + ": " + mix.story);
    const space of = mix.made();
    for (const rows* some : {&mix.kept, &mix.outside}) {
      for (std::size_t r = 0; r < some->size(); r += 1 + (some->size() / 20)) {
        places expected;
        for (std::size_t at = 0; at < mix.written.size(); ++at) {
          if (!mix.filter(mix.written[at], (*some)[r]).keeps()) expected.push_back(at);
        }
        EXPECT_EQ(broken_rules(of.check((*some)[r])), expected)
            << testing::PrintToString((*some)[r]);
      }
    }
  }
}

/// `has_rows` is told which of the rules to keep.
void expect_minimal(const rule_conflict& found,
                    const std::function<bool(const places&)>& has_rows) {
  EXPECT_TRUE(found.is_minimal);
  EXPECT_FALSE(has_rows(found.rules));
  for (const std::size_t dropped : found.rules) {
    places others = found.rules;
    std::erase(others, dropped);
    EXPECT_TRUE(has_rows(others)) << dropped;
  }
}

template <class Rule>
std::vector<Rule> only(const std::vector<Rule>& rules, const places& numbers) {
  std::vector<Rule> kept;
  for (const std::size_t at : numbers) kept.push_back(rules[at]);
  return kept;
}

TEST(questions, a_conflict_is_empty_and_needs_each_of_its_rules) {
  std::uint64_t of_several = 0;
  for (std::uint64_t seed = 0; seed < mixes_asked(4'000) && !HasFailure(); ++seed) {
    const rule_mix mix = rule_mix::of_seed(seed);
    SCOPED_TRACE("seed " + std::to_string(seed) + ": " + mix.story);
    const rule_conflict found = mix.made().conflict();
    ASSERT_EQ(found.rules.empty(), !mix.kept.empty() || mix.outside.empty());
    if (found.rules.empty()) continue;
    expect_minimal(found, [&](const places& kept) {
      return !rule_mix(mix.family, only(mix.written, kept)).kept.empty();
    });
    of_several += found.rules.size() > 1 ? 1 : 0;
  }
  EXPECT_GT(of_several, 50);
}

TEST(questions, checks_and_conflicts_of_groups_agree_with_the_filter) {
  for (std::uint64_t seed = 0; seed < mixes_asked(600) && !HasFailure(); ++seed) {
    const group_mix mix(seed);
    if (mix.outside.empty()) continue;
    SCOPED_TRACE("seed " + std::to_string(seed) + ": " + mix.story);
    const space of = mix.made();
    for (std::size_t r = 0; r < mix.kept.size(); r += 1 + (mix.kept.size() / 20))
      EXPECT_TRUE(of.check(mix.kept[r]).empty());
    for (std::size_t r = 0; r < mix.outside.size(); r += 1 + (mix.outside.size() / 20))
      EXPECT_FALSE(of.check(mix.outside[r]).empty());
    if (!mix.kept.empty()) continue;
    expect_minimal(of.conflict(), [&](const places& kept) {
      return space::groups(of.width(), mix.options).where(only(mix.rules, kept)).count() > 0;
    });
  }
}

TEST(questions, a_draw_from_an_empty_space_names_the_conflict) {
  const space none =
      make_space("lexicographic; before 0 1; apart 2 3; before 1 2; before 2 0", "30", 30);
  EXPECT_REFUSED(out_of_range, "all of the rules before(0, 1), before(1, 2) and before(2, 0)",
                 none.random());
}

TEST(questions, a_distribution_is_a_tally_of_the_rows) {
  std::map<std::string, std::uint64_t> with_a_spread;
  for (std::uint64_t seed = 0; seed < mixes_asked(3'000) && !HasFailure(); ++seed) {
    rule_mix mix = rule_mix::of_seed(seed);
    if (seed % 2 == 0) mix = rule_mix(mix.family, {});
    const std::optional<written_rule> statistic = mixer(seed).statistic_for(mix.family);
    if (!statistic) continue;
    SCOPED_TRACE("seed " + std::to_string(seed) + ": " + mix.story + "; of " + statistic->text());
    std::map<integer, integer> expected;
    for (const row& each : mix.kept) {
      if (const auto value = mix.filter(*statistic, each).value()) ++expected[*value];
    }
    EXPECT_EQ(as_map(mix.made().distribution(parse_rule(statistic->text(), false))), expected);
    with_a_spread[statistic->name] += expected.size() > 1 ? 1 : 0;
  }
  EXPECT_EQ(with_a_spread.size(), 9);
  for (const auto& [name, runs] : with_a_spread) EXPECT_GT(runs, 5) << name;
}

TEST(questions, distributions_past_brute_force_add_up_and_agree_with_counts) {
  row ranks = identity(60);
  for (std::uint32_t& rank : ranks) rank -= rank % 3;
  using ranged = std::function<rule(const bounds&)>;
  for (const auto& [all, statistic] :
       {std::pair<space, ranged>{space::permutations(40), rule::cycles},
        {space::permutations(40).where({rule::pin(3, 9)}), rule::swaps},
        {space::permutations(40), rule::changes},
        {space::permutations(40).where({rule::inversions({.at_most = 300})}), rule::inversions},
        {space::distinct({12, 12, 12, 12, 12}), rule::switches},
        {space::permutations(90, 30),
         [](const bounds& range) { return rule::count(range, identity(20)); }},
        {space::combinations(60, 25),
         [&](const bounds& range) { return rule::sum(range).by(ranks); }},
        {space::distinct({35, 25}),
         [&](const bounds& range) { return rule::sum(range, ranks); }}}) {
    const std::vector<value_count> counts = all.distribution(statistic({}));
    integer total;
    for (const value_count& each : counts) total += each.count;
    EXPECT_EQ(total, all.count());
    const value_count& one = counts[counts.size() / 3];
    EXPECT_EQ(all.where({statistic({.exactly = one.value})}).count(), one.count);
  }
}

TEST(questions, a_distribution_has_the_users_own_numbers) {
  const std::vector<value_count> counts =
      combinations(std::vector{-0.5, 0.25, 1.0}, 2).distribution(rule::sum({}));
  ASSERT_EQ(counts.size(), 3);
  EXPECT_EQ(counts[0].value, decimal(-0.25));
  EXPECT_EQ(counts[2].value, decimal(1.25));
}

TEST(questions, what_is_no_statistic_is_refused) {
  const space all = space::permutations(4);
  EXPECT_REFUSED(invalid_argument, "takes no range", all.distribution(rule::even()));
  EXPECT_REFUSED(invalid_argument, "leave that out", all.distribution(rule::swaps({.at_most = 1})));
  EXPECT_REFUSED(invalid_argument, "name one set", all.distribution(rule::count({})));
  EXPECT_REFUSED(invalid_argument, "no distribution", space::groups(4).distribution(rule::sum({})));
  EXPECT_REFUSED(invalid_argument, "needs at_least", all.where({rule::swaps()}));
}

}  // namespace
}  // namespace permdex::test
