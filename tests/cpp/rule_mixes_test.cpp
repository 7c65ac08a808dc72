// Seeded random mixes of all the rules, on every family, beside the filter in every operation.

#include <numeric>

#include "agreement.hpp"
#include "rule_mixer.hpp"
#include "space/selection.hpp"

namespace permdex::test {
namespace {

/// A row that is left out is refused by the name of a rule, unless its mirror image stands for it.
void expect_refused(const space& of, const small_family& family, const row& outside,
                    const rows& expected, bool has_mirrors) {
  row mirror = outside;
  if (has_mirrors)
    std::reverse(mirror.begin() + (family.round && !mirror.empty() ? 1 : 0), mirror.end());
  if (std::ranges::binary_search(expected, mirror)) {
    EXPECT_EQ(expected[of.rank(outside).to_uint64()], mirror);
  } else {
    EXPECT_REFUSED(invalid_argument, "breaks the rule", of.rank(outside));
  }
}

void expect_told_apart_with_no_count(const space& of, const rule_mix& mix) {
  if (!mix.kept.empty()) detail::check_has_classes(of, {}, mix.kept.back());
  if (mix.outside.empty()) return;
  EXPECT_THROW(detail::check_has_classes(of, {}, mix.outside.back()), std::invalid_argument);
}

/// Returns the number of rows.
std::size_t check_mix(std::uint64_t seed) {
  const rule_mix mix = rule_mix::of_seed(seed);
  const auto& [family, written, story, rules, expected, outside] = mix;
  SCOPED_TRACE("seed " + std::to_string(seed) + ": " + story);

  EXPECT_EQ(mix.made().empty(), expected.empty());
  EXPECT_EQ(first_rows(mix.made()), expected);
  const space of = mix.made();
  const bool has_mirrors = std::ranges::count(written, "no_mirrors", &written_rule::name) > 0;
  if (!has_mirrors) expect_told_apart_with_no_count(of, mix);
  EXPECT_EQ(of.count(), expected.size());
  if (seed % 4 == 3) {
    of.prepare();
  } else {
    hold(of, static_cast<detail::rung>(seed % 4));
  }
  EXPECT_EQ(list(of), expected);
  if (testing::Test::HasFailure()) return 0;
  EXPECT_EQ(disagreement(of, 0, expected.size(), 1 + (expected.size() / 50)), "");
  expect_search_agrees(of, expected);
  expect_parts_agree(of, expected, seed);
  for (std::size_t r = 0; r < outside.size(); r += 1 + (outside.size() / 4))
    expect_refused(of, family, outside[r], expected, has_mirrors);

  space backward = family.all;
  for (const rule& each : std::views::reverse(rules)) backward = backward.where({each});
  EXPECT_TRUE(expected.empty() || backward.random(generator(seed)) == of.random(generator(seed)));
  return expected.size();
}

TEST(rule_mixes, agree_with_the_filter) {
  const std::uint64_t mixes = mixes_asked(3'000);
  std::uint64_t with_a_choice = 0;
  for (std::uint64_t seed = 0; seed < mixes && !HasFailure(); ++seed)
    with_a_choice += check_mix(seed) > 1 ? 1 : 0;
  EXPECT_GT(with_a_choice, mixes / 4);
}

TEST(rule_mixes, agree_with_the_filter_on_chains) {
  for (std::uint64_t seed = 0; seed < 300 && !HasFailure(); ++seed) {
    mixer pick(seed);
    const auto part = [&](std::uint32_t k) {
      const space all =
          seed % 2 == 0 ? space::permutations(4, k) : space::permutations_with_replacement(4, k);
      return small_family{"k = " + std::to_string(k), all, identity(4), false, seed % 2 == 0};
    };
    // Of the narrowest part, so that its places are in every one; weights fit one width alone.
    std::vector<written_rule> written;
    for (const auto& each : {pick.rule_for(part(2)), pick.table_rule_for(part(2))}) {
      if (each && each->name != "avoid" && (each->name != "sum" || each->xs.size() == 2))
        written.push_back(*each);
    }
    const rule_mix narrowest(part(2), written);
    SCOPED_TRACE(narrowest.story);
    rows expected;
    for (const std::uint32_t k : {2, 3, 4})
      std::ranges::copy(rule_mix(part(k), written).kept, std::back_inserter(expected));
    const auto of = chain{part(2).all, part(3).all, part(4).all}.where(narrowest.rules);
    rows walked;
    for (int i = 0; i < 3; ++i)
      for_each(of.shard(i, 3), [&](auto each) { walked.emplace_back(each.begin(), each.end()); });
    ASSERT_EQ(walked, expected);
    const auto shuffled = of.shuffled(seed);
    for (std::size_t r = 0; r < expected.size(); r += 7) {
      EXPECT_EQ(of.rank(of[r]), r);
      EXPECT_EQ(shuffled[r], expected[shuffled.true_index(r).to_uint64()]);
    }
    EXPECT_TRUE(std::ranges::is_permutation(of.sample(expected.size(), generator(seed)), expected));
  }
}

TEST(rule_mixes, a_chain_ranks_a_row_in_the_part_that_has_it_as_written) {
  const chain mixed{space::combinations(3, 2), space::permutations(2)};
  EXPECT_EQ(mixed.rank({0, 1}), 0);
  EXPECT_EQ(mixed.rank({1, 0}), 4);
  EXPECT_EQ(mixed.rank({2, 0}), 1);
  EXPECT_EQ((chain{combinations("abc", 2), permutations("abc", 2)}.rank("ba")), 5);
}

// A machine that rejects nothing makes each symbol a group of its own, and rules out every closed
// form.
TEST(rule_mixes, groups_and_closed_forms_agree_with_the_plain_diagram_past_brute_force) {
  const rule anything =
      rule::machine(0, [](std::uint64_t, std::size_t, std::uint32_t) { return 0; });
  generator source(1);
  for (const auto& [kind, size, k] :
       {std::tuple{"lexicographic; even", "13", 13},
        {"lexicographic; odd; together 3 9; forbid 0 1 2", "13", 13},
        {"circular; no_mirrors", "12", 12},
        {"lexicographic; no_mirrors; pin 3 5", "14", 7},
        {"lexicographic; odd; pin 2 4; blocks 0 1 0 0 0 1 1 2 2 1 0 2 1", "13", 13},
        {"distinct; no_equal_neighbours", "5,4,5,3,4", 21},
        {"distinct; apart 0 1", "9,8,7,9,6", 39},
        {"distinct; before 0 1", "9,8,3,9,3,3", 20},
        {"distinct; pin -1 2; pin 4 0", "9,8,7,9", 30},
        {"with-replacement; no_equal_neighbours; include 3 4; run 1 2 1", "10", 40}}) {
    SCOPED_TRACE(kind);
    const space quick = make_space(kind, size, k);
    const space plain = quick.where({anything});
    ASSERT_EQ(quick.count(), plain.count());
    for (int trial = 0; trial < 5; ++trial) {
      const integer index = any_index(quick.count(), source);
      EXPECT_EQ(quick.unrank(index), plain.unrank(index));
      EXPECT_EQ(disagreement_near(quick, index, 50), "");
    }
  }
}

}  // namespace
}  // namespace permdex::test
