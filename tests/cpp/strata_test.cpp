// Stratified groups, against a filter that is written from the definition of `spread`.

#include "counting/strata.hpp"

#include "../sized_groups.hpp"
#include "agreement.hpp"
#include "group_mixer.hpp"
#include "space/described.hpp"

namespace permdex::test {
namespace {

struct keyed_groups {
  explicit keyed_groups(std::uint64_t seed) : source(seed), keys(4 + (source() % 6)) {
    const std::uint32_t kinds = 1 + (source() % 4);
    // The last kind stands for no key, on every other seed.
    for (std::uint32_t& key : keys) key = source() % (kinds + (seed % 2));
    for (std::uint32_t key = 0; key < kinds; ++key) {
      row members;
      for (std::uint32_t item = 0; item < keys.size(); ++item) {
        if (keys[item] == key) members.push_back(item);
      }
      if (members.size() > 1) sets.push_back(members);
    }
    const std::size_t groups = 2 + (source() % 3);
    if (source() % 2 == 0) options.names = groups;
    if (source() % 3 > 0) {
      options.k = groups;
      return;
    }
    row sizes(groups, 1);
    for (std::size_t left = keys.size() - groups; left > 0; --left) ++sizes[source() % groups];
    options.sizes.assign(sizes.begin(), sizes.end());
  }

  [[nodiscard]] space plain() const { return space::groups(keys.size(), options); }
  [[nodiscard]] space spread() const {
    std::vector<rule> rules;
    rules.reserve(sets.size());
    for (const row& each : sets) rules.push_back(rule::spread(each));
    return plain().where(rules);
  }
  [[nodiscard]] rows filtered() const {
    rows kept = list(plain());
    std::erase_if(kept, [&](const row& groups) {
      return std::ranges::any_of(sets, [&](const row& members) {
        row shares(std::ranges::max(groups) + std::size_t{1});
        for (const std::uint32_t item : members) ++shares[groups[item]];
        return std::ranges::max(shares) > std::ranges::min(shares) + 1;
      });
    });
    return kept;
  }

  generator source;
  row keys;
  rows sets;
  group_options options;
};

TEST(strata, counts_equal_the_filters_and_draws_are_uniform) {
  int drawn_from = 0;
  for (std::uint64_t seed = 0; seed < 300; ++seed) {
    keyed_groups job(seed);
    const rows kept = job.filtered();
    const space rows = job.spread();
    EXPECT_EQ(rows.count(), kept.size()) << seed;
    const detail::rule_set rules(detail::description_of(rows));
    const auto made = detail::strata::find(rules);
    ASSERT_EQ(made != nullptr, !kept.empty() && !job.sets.empty()) << seed;
    if (made == nullptr) continue;
    const double share =
        static_cast<double>(kept.size()) / static_cast<double>(job.plain().count().to_uint64());
    EXPECT_NEAR(made->chance() / share, 1, 0.1) << seed;
    if (kept.size() < 2 || kept.size() > 150) continue;
    ++drawn_from;
    row drawn(rows.width());
    const auto draw = [&] {
      made->draw(detail::word_source(job.source), drawn.data());
      return integer(std::ranges::find(kept, drawn) - kept.begin());
    };
    EXPECT_TRUE(is_uniform(kept.size(), draw, 30)) << seed;
  }
  EXPECT_GT(drawn_from, 100);
}

TEST(strata, known_counts) {
  const row few{0, 0, 0, 0, 1, 1, 2, 2};
  EXPECT_EQ(space::groups(8, {.names = 3}).where({rule::spread().by(few)}).count(), 720);
  const row sites = sized::table(100, [](std::uint32_t item) { return item % 7; });
  const space arms = space::groups(100, {.names = 4}).where({rule::spread().by(sites)});
  EXPECT_EQ(arms.count() % 1'000'000'007, 423'171'292);
  EXPECT_TRUE(arms.check(arms.random(generator(1))).empty());
  EXPECT_EQ(arms.sample(3, generator(1)).size(), 3);
  EXPECT_TRUE(
      refuses<std::length_error>("with no index", [&] { static_cast<void>(arms.unrank(5)); }));
}

}  // namespace
}  // namespace permdex::test
