// Seeded random sizes, names and mixes of rules, beside the filter in every operation.

#include <map>

#include "agreement.hpp"
#include "group_mixer.hpp"

namespace permdex::test {
namespace {

/// Groups with no names may have any numbers.
row numbered_backwards(row entries) {
  const std::uint32_t last = entries.empty() ? 0 : std::ranges::max(entries);
  for (std::uint32_t& group : entries) group = last - group;
  return entries;
}

void check_group_mix(const group_mix& mix, std::uint64_t seed,
                     std::map<std::string, std::uint64_t>& ran) {
  const rows& kept = mix.kept;
  EXPECT_EQ(mix.made().empty(), kept.empty());
  EXPECT_EQ(first_rows(mix.made()), kept);
  ASSERT_EQ(mix.made().count(), kept.size());
  for (const auto at : {detail::rung::method, detail::rung::diagram, detail::rung::jump_table}) {
    const space of = mix.made();
    if (!hold(of, at)) continue;
    ASSERT_EQ(list(of), kept);
    EXPECT_EQ(disagreement(of, 0, kept.size(), 1 + (kept.size() / 30)), "");
    for (std::size_t r = 0; r < mix.outside.size(); r += 1 + (mix.outside.size() / 6))
      EXPECT_REFUSED(invalid_argument, "breaks the rule", of.rank(mix.outside[r]));
    if (kept.empty()) continue;
    EXPECT_TRUE(mix.options.names || of.rank(numbered_backwards(kept.back())) == kept.size() - 1);
    EXPECT_EQ(of.random(generator(seed)), mix.made().random(generator(seed)));
    ++ran[std::string(of.jumps_by())];
  }
  expect_search_agrees(mix.made(), kept);
  expect_parts_agree(mix.made(), kept, seed);
}

TEST(group_mixes, agree_with_the_filter_on_each_rung) {
  const std::uint64_t mixes = mixes_asked(1'000);
  std::map<std::string, std::uint64_t> ran;
  for (std::uint64_t seed = 0; seed < mixes && !HasFailure(); ++seed) {
    const group_mix mix(seed);
    SCOPED_TRACE("seed " + std::to_string(seed) + ": " + mix.story);
    if (mix.kept.empty() && mix.outside.empty()) {
      EXPECT_REFUSED(invalid_argument, "cannot be split", mix.made().count());
    } else {
      check_group_mix(mix, seed, ran);
    }
  }
  for (const char* rung : {"formula", "decision diagram", "jump table"})
    EXPECT_GT(ran[rung], mixes / 10) << rung;
}

TEST(group_mixes, approximate_draws_keep_the_rules) {
  std::uint64_t drawn = 0;
  for (std::uint64_t seed = 0; seed < mixes_asked(400) && !HasFailure(); ++seed) {
    const group_mix mix(seed);
    if (mix.kept.empty() || mix.outside.empty()) continue;
    SCOPED_TRACE("seed " + std::to_string(seed) + ": " + mix.story);
    generator source(seed);
    EXPECT_TRUE(std::ranges::binary_search(mix.kept, draw_by_mixing(mix.made(), source)));
    ++drawn;
  }
  EXPECT_GT(drawn, 50);
}

// A machine that rejects nothing needs each group's number, so equal groups are not merged.
TEST(group_mixes, formulas_and_merged_states_agree_with_the_plain_diagram_past_brute_force) {
  const rule anything =
      rule::machine(0, [](std::uint64_t, std::size_t, std::uint32_t) { return 0; });
  const rule by_thirds = rule::spread().by(parse_row("0 1 2 0 1 2 0 1 2 0 1 2 0 0 1 1"));
  generator source(1);
  for (const space& quick :
       {space::groups(20, {.size = 4}), space::groups(19, {.k = 4}), space::groups(14),
        space::groups(16, {.size{2, 4}}), space::groups(15, {.k{2, 4}, .size{2, {}}}),
        space::groups(16, {.sizes{1, 3, 3, 4, 5}}), space::groups(21, {.names = 4}),
        space::groups(14, {.size{2, 7}, .names = 3}),
        space::groups(16, {.size = 4})
            .where({by_thirds, rule::apart(0, 15), rule::together({3, 11})}),
        space::groups(16, {.names = 4})
            .where({by_thirds, rule::pin(2, 9), rule::forbid(0, {1, 14})})}) {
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
