// Tails that prefixes share give the rows that jumps do.

#include <thread>

#include "agreement.hpp"
#include "rule_mixer.hpp"

namespace permdex::test {
namespace {

/// Each is large enough for many prefixes.
std::vector<small_family> families_with_tails() {
  const row counts{3, 4, 2, 4};
  const row given{0, 0, 0, 1, 1, 1, 1, 2, 2, 3, 3, 3, 3};
  return {
      {"permutations", space::permutations(10), identity(10), false, true, true},
      {"6 of 12", space::permutations(12, 6), identity(12)},
      {"circular", space::circular(11), identity(11), true, true, true},
      {"derangements", space::derangements(10), identity(10), false, true, true},
      {"multiset", space::distinct(counts), given, false, false, true},
      {"10 of a multiset", space::distinct(counts, 10), given, false, false},
      {"with replacement", space::permutations_with_replacement(4, 10), identity(4), false, false},
      {"combinations", space::combinations(22, 10), identity(22), false, true, false, true},
      {"multisets", space::combinations_with_replacement(9, 12), identity(9), false, false, false,
       true}};
}

/// In two reads, of which the second goes on from the first.
void expect_walk(const detail::shared_tails& tails, const space& of, const integer& first) {
  const std::size_t size = detail::at_most(of.count() - first, 6'000);
  const std::size_t half = (size + 1) / 2;
  row last = of.unrank(first);
  row found(size * of.width());
  tails.earn(1'000'000);
  ASSERT_EQ(tails.fill(last, false, found.data(), half), half);
  if (size > half) {
    ASSERT_EQ(tails.fill(last, true, &found[half * of.width()], size - half), size - half);
  }
  EXPECT_EQ(last, of.unrank(first + (size - 1)));
  for (std::size_t r = 0; r < size; r += 37)
    ASSERT_TRUE(std::ranges::equal(std::span{found}.subspan(r * of.width(), of.width()),
                                   of.unrank(first + r)))
        << r;
}

TEST(shared_tails, agree_with_jumps_in_random_mixes) {
  const std::vector<small_family> families = families_with_tails();
  const std::uint64_t mixes = mixes_asked(3'000) / 15;
  std::uint64_t with_several = 0;
  for (std::uint64_t seed = 0; seed < mixes && !HasFailure(); ++seed) {
    mixer pick(seed);
    const small_family& family = families[seed % families.size()];
    std::string story = family.name;
    std::vector<rule> rules;
    for (std::uint32_t left = 1 + pick.below(3); left > 0; --left) {
      constexpr std::array kinds{&mixer::rule_for, &mixer::rule_for, &mixer::table_rule_for,
                                 &mixer::whole_row_rule_for};
      const auto each = (pick.*kinds[pick.below(kinds.size())])(family);
      if (each) story += "; " + each->text();
      if (each) rules.push_back(made_from(*each, family));
    }
    SCOPED_TRACE("seed " + std::to_string(seed) + ": " + story);
    const space of = family.all.where(rules);
    const detail::shared_tails* tails =
        of.count() == 0 || ladder_of(of) == nullptr ? nullptr : ladder_of(of)->tails(UINT32_MAX);
    if (tails == nullptr) continue;
    generator bits(seed);
    for (int walk = 0; walk < 8; ++walk) expect_walk(*tails, of, of.rank(of.random(bits)));
    with_several += tails->made() > 1 ? 1 : 0;
  }
  EXPECT_GT(with_several, mixes / 4);
}

TEST(shared_tails, a_few_serve_every_prefix) {
  for (const auto& [of, most] :
       {std::pair{space::permutations(25).where({rule::even()}), 2U},
        {space::circular(25).where({rule::no_mirrors()}), 30U},
        {space::permutations(24).where({rule::pin(3, 5), rule::pin(20, 11)}), 30U}}) {
    of.prepare();
    const detail::shared_tails* tails = ladder_of(of)->tails(0);
    ASSERT_NE(tails, nullptr);
    generator bits(1);
    for (int walk = 0; walk < 20; ++walk) expect_walk(*tails, of, of.rank(of.random(bits)));
    EXPECT_LE(tails->made(), most);
  }
}

TEST(shared_tails, threads_earn_them_and_walk_by_them) {
  const space of =
      space::permutations(26).where({rule::pin(0, 9), rule::run({4, 2}), rule::before({1, 17, 6})});
  const auto walk_about = [&](std::uint64_t seed) {
    generator bits(seed);
    for (int walk = 0; walk < 30; ++walk) {
      const integer first = of.rank(of.random(bits));
      std::size_t r = 0;
      for_each(of.slice(first, first + 20'000), [&](auto each) {
        if (r++ % 331 == 0) {
          EXPECT_TRUE(std::ranges::equal(each, of.unrank(first + (r - 1))));
        }
      });
    }
  };
  std::thread other(walk_about, 1);
  walk_about(2);
  other.join();
  ASSERT_NE(ladder_of(of)->tails(0), nullptr);
  EXPECT_GT(ladder_of(of)->tails(0)->made(), 10);
}

}  // namespace
}  // namespace permdex::test
