// Approximate draws keep every rule, and are close to uniform.

#include <cmath>
#include <map>
#include <numeric>

#include "agreement.hpp"
#include "rule_mixer.hpp"
#include "uncounted/approximate.hpp"

namespace permdex::test {
namespace {

using drawer = std::function<row()>;

drawer draws_of(const space& of, std::uint64_t seed) {
  return [of, source = generator(seed)]() mutable { return of.random(source); };
}

/// With none of the shortcuts that would make a small space's draws exact.
drawer mixed_draws_of(const space& of, std::uint64_t seed) {
  return [of, source = generator(seed)]() mutable { return draw_by_mixing(of, source); };
}

testing::AssertionResult is_uniform_on(const space& of, const drawer& draw) {
  const std::uint64_t cells = of.count().to_uint64();
  return is_uniform(cells, [&] { return of.rank(draw()); }, 1'000 / cells);
}

/// How often each of a few features comes in a row, from many rows.
class feature_tally {
 public:
  feature_tally(const drawer& draw, std::size_t draws) : draws_(static_cast<double>(draws)) {
    for (std::size_t i = 0; i < draws; ++i) {
      for (const auto& [feature, times] : features_of(draw())) {
        sums_[feature].first += times;
        sums_[feature].second += times * times;
      }
    }
  }

  /// The largest difference in a feature's mean, in standard errors.
  [[nodiscard]] double distance_from(const feature_tally& other) const {
    double largest = 0;
    for (const feature_tally* either : {this, &other}) {
      for (const auto& [feature, sums] : either->sums_) {
        const auto [mean, variance] = moments(feature);
        const auto [other_mean, other_variance] = other.moments(feature);
        // The floor keeps a feature that is seen once or twice from standing out.
        const double error = std::sqrt((variance + other_variance + 0.05) / draws_);
        largest = std::max(largest, std::abs(mean - other_mean) / error);
      }
    }
    return largest;
  }

 private:
  using feature_name = std::tuple<char, std::size_t, std::size_t>;

  /// By place, in tenths of the row; by neighbour; and what comes again two places on.
  static std::map<feature_name, double> features_of(const row& entries) {
    constexpr std::size_t kinds = 10;
    std::map<feature_name, double> found;
    for (std::size_t p = 0; p < entries.size(); ++p) {
      const std::size_t tenth = 10 * p / entries.size();
      ++found[{'p', tenth, entries[p] % kinds}];
      if (p >= 1) ++found[{'n', entries[p - 1] % kinds, entries[p] % kinds}];
      if (p >= 2 && entries[p - 2] == entries[p]) ++found[{'a', tenth, 0}];
    }
    return found;
  }

  [[nodiscard]] std::pair<double, double> moments(const feature_name& feature) const {
    const auto found = sums_.find(feature);
    if (found == sums_.end()) return {0, 0};
    const double mean = found->second.first / draws_;
    return {mean, (found->second.second / draws_) - (mean * mean)};
  }

  double draws_;
  std::map<feature_name, std::pair<double, double>> sums_;
};

/// A fair source passes this over a few hundred features, but for once in some thousands.
constexpr double standard_errors = 5;
constexpr std::size_t long_draws = 300;

// Two common ways to get a row with no equal neighbours, which are biased.

drawer shuffle_and_repair(const row& counts) {
  return [shuffle = draws_of(space::distinct(counts), 3), source = generator(4)]() mutable {
    row entries = shuffle();
    for (auto bad = std::ranges::adjacent_find(entries); bad != entries.end();
         bad = std::ranges::adjacent_find(entries))
      std::swap(bad[1], entries[source() % entries.size()]);
    return entries;
  };
}

/// Takes any item that may come next, and starts again at a dead end.
drawer greedy(const row& counts) {
  return [shuffle = draws_of(space::distinct(counts), 3)] {
    for (;;) {
      row entries = shuffle();
      auto place = entries.begin() + 1;
      for (; place != entries.end(); ++place) {
        const auto next =
            std::find_if(place, entries.end(), [&](auto x) { return x != place[-1]; });
        if (next == entries.end()) break;
        std::rotate(place, next, next + 1);
      }
      if (place == entries.end()) return entries;
    }
  };
}

TEST(approximate, draws_keep_every_mix_of_rules) {
  for (std::uint64_t seed = 0; seed < 600 && !HasFailure(); ++seed) {
    const rule_mix mix = rule_mix::of_seed(seed);
    SCOPED_TRACE("seed " + std::to_string(seed) + ": " + mix.story);
    if (mix.kept.empty()) continue;
    const row drawn = mixed_draws_of(mix.made(), seed)();
    EXPECT_TRUE(std::ranges::binary_search(mix.kept, drawn));
    EXPECT_EQ(mixed_draws_of(mix.made(), seed)(), drawn);
    EXPECT_TRUE(
        std::ranges::binary_search(mix.kept, mix.made().approximate().random(generator(seed))));
  }
}

TEST(approximate, small_spaces_pass_chi_square) {
  for (const auto& [kind, size, k] :
       {std::tuple{"distinct; no_equal_neighbours", "3,2,1", 6},
        {"distinct; min_gap 2", "2,2,2,1", 7},
        {"distinct; max_run 2", "4,2", 5},
        {"lexicographic; displace by 0 0 1 1 2", "5", 5},
        {"lexicographic; before 0 1 2; before 0 3; before 4 2", "5", 5},
        {"lexicographic; together 0 1 2; together 0 1; apart 2 3", "5", 5},
        {"lexicographic; machine 5; even", "5", 5},
        {"lexicographic; before 0 2; before 1 2; before 1 3; before 2 4", "5", 5},
        {"circular; min_gap 1 0 1 2; apart 3 4", "6", 6},
        {"circular; min_gap 2 1 2", "6", 6},
        {"derangements; apart 0 1", "5", 5},
        {"lexicographic; cycles 1 1; blocks 0 0 0 0 0", "5", 5},
        {"lexicographic; swaps 0 2; before 1 0", "5", 5},
        {"distinct; balanced_transitions 1", "2,2,2", 6},
        {"distinct; switches 3 3", "3,3", 6},
        {"lexicographic; same_transitions 2 by 0 1 1 0 1", "5", 5},
        {"circular; together 0 1; apart 1 2; no_mirrors", "6", 6},
        {"with-replacement; sum 4 4", "3", 4},
        {"product; exclude 0 1 2 1; no_equal_neighbours", "2,3,4", 3},
        {"combinations; sum 9 11", "8", 3},
        {"combinations with-replacement; sum 5 7", "5", 3},
        {"combinations distinct; max_run 2", "3,3,2,1", 4}}) {
    const space of = make_space(kind, size, k);
    EXPECT_TRUE(is_uniform_on(of, mixed_draws_of(of, 1))) << kind;
  }
}

TEST(approximate, long_rows_have_the_frequencies_of_exact_draws) {
  std::string households;
  std::string tasks;
  for (int i = 0; i < 60; ++i) households += " " + std::to_string(std::min(i / 28, 2));
  for (int i = 1; i < 60; ++i)
    tasks += "; before " + std::to_string((i - 1) / 2) + " " + std::to_string(i);
  for (const auto& [kind, size, k] :
       {std::tuple<std::string, std::string, int>{"distinct; no_equal_neighbours", "24,13,13", 50},
        {"distinct; no_equal_neighbours", "45,25,20,10", 100},
        {"distinct; min_gap 2", "15,15,15,15", 60},
        {"distinct; max_run 3", "250,250", 500},
        {"distinct; balanced_transitions 0", "16,16,16", 48},
        {"distinct; min_gap 3 0", "40,80,80", 200},
        {"lexicographic; displace by" + households, "60", 60},
        {"lexicographic" + tasks, "60", 60}}) {
    const space of = make_space(kind, size, k);
    const feature_tally exact(draws_of(of, 1), long_draws);
    EXPECT_LT(feature_tally(mixed_draws_of(of, 2), long_draws).distance_from(exact),
              standard_errors)
        << kind << " " << size;
  }
}

TEST(approximate, the_same_tests_fail_for_biased_draws) {
  const space small = make_space("distinct; no_equal_neighbours", "3,2,1", 6);
  const row counts{24, 13, 13};
  const feature_tally exact(
      draws_of(space::distinct(counts).where({rule::no_equal_neighbours()}), 1), long_draws);
  EXPECT_FALSE(is_uniform_on(small, shuffle_and_repair({3, 2, 1})));
  EXPECT_FALSE(is_uniform_on(small, greedy({3, 2, 1})));
  EXPECT_GT(feature_tally(shuffle_and_repair(counts), long_draws).distance_from(exact),
            standard_errors);
  EXPECT_GT(feature_tally(greedy(counts), long_draws).distance_from(exact), standard_errors);
}

TEST(approximate, a_failure_names_the_rules_and_claims_no_more_than_it_knows) {
  EXPECT_REFUSED(
      out_of_range, "no_equal_neighbours",
      make_space("distinct; no_equal_neighbours", "300,100,100", 500).approximate().random());
  const rule never = rule::machine(
      0, [](std::uint64_t, std::size_t, std::uint32_t) { return 0; },
      [](std::uint64_t) { return false; });
  EXPECT_REFUSED(length_error, "though there may be one; its last still broke machine()",
                 space::permutations(40).where({never}).approximate().random());
}

}  // namespace
}  // namespace permdex::test
