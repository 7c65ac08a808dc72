// Each method, on each rung, beside the diagram and the filter, in count, rows and ranks.

#include <map>

#include "agreement.hpp"
#include "rule_mixer.hpp"

namespace permdex::test {
namespace {

using job_maker = std::function<std::pair<small_family, std::vector<written_rule>>(mixer&)>;

small_family all_of(std::uint32_t n) {
  return {"all of " + std::to_string(n), space::permutations(n), identity(n), false, true, true};
}

small_family choice_of(std::uint32_t n, std::uint32_t k) {
  return {std::to_string(k) + " of " + std::to_string(n),
          space::combinations(n, k),
          identity(n),
          false,
          true,
          false,
          true};
}

small_family multiset_of(const row& counts) {
  row given;
  for (const std::uint32_t symbol : identity(counts.size()))
    given.insert(given.end(), counts[symbol], symbol);
  return {"multiset " + testing::PrintToString(counts),
          space::distinct(counts),
          given,
          false,
          false,
          true};
}

using runs_by_method_and_rung = std::map<std::pair<std::string, std::string>, std::uint64_t>;

void expect_rows(const space& of, const rows& kept) {
  EXPECT_EQ(list(of), kept);
  for (std::size_t r = 0; r < kept.size(); r += 1 + (kept.size() / 20)) {
    EXPECT_EQ(of.unrank(r), kept[r]);
    EXPECT_EQ(of.rank(kept[r]), r);
  }
  EXPECT_EQ(disagreement_near(of, of.count() / 2, 40), "");
}

/// Holds the space on each rung in turn, and counts what then does its jumps.
void expect_each_rung_agrees(const rule_mix& mix, runs_by_method_and_rung& ran) {
  for (const auto at : {detail::rung::method, detail::rung::diagram, detail::rung::jump_table}) {
    const space of = mix.made();
    if (!hold(of, at)) continue;
    expect_rows(of, mix.kept);
    EXPECT_EQ(of.sample(1, generator(1)), mix.made().sample(1, generator(1)));
    ++ran[{std::string(of.method()), std::string(of.jumps_by())}];
  }
}

/// The method must take at least a third of the jobs; some have no rows, or a formula.
void expect_method_agrees(const std::string& method, const job_maker& make) {
  constexpr std::uint64_t jobs = 60;
  // It rejects nothing, and no method but the diagram takes a machine.
  const rule anything =
      rule::machine(0, [](std::uint64_t, std::size_t, std::uint32_t) { return 0; });
  runs_by_method_and_rung ran;
  for (std::uint64_t seed = 0; seed < jobs && !testing::Test::HasFailure(); ++seed) {
    mixer pick(seed);
    auto [family, written] = make(pick);
    if (seed % 3 == 0) {
      const auto width = static_cast<int>(family.all.width());
      const int place =
          seed % 4 == 0 ? static_cast<int>(pick.below(width)) : -static_cast<int>(pick.below(2));
      written.push_back({"pin", place, {pick.below(family.all.symbols())}});
    }
    const rule_mix mix(family, written);
    SCOPED_TRACE(mix.story);
    const space diagram = mix.made().where({anything});
    ASSERT_EQ(mix.made().count(), mix.kept.size());
    ASSERT_EQ(diagram.count(), mix.kept.size());
    if (mix.kept.empty()) continue;
    EXPECT_EQ(diagram.method(), "decision diagram");
    expect_rows(diagram, mix.kept);
    expect_each_rung_agrees(mix, ran);
  }
  for (const std::string rung : {method.c_str(), "decision diagram", "jump table"}) {
    // These are already as quick as a diagram.
    if ((method == "formula" || method == "Stirling numbers") && rung == "decision diagram")
      continue;
    EXPECT_GE(ran[std::pair(method, rung)], jobs / 3) << testing::PrintToString(ran);
  }
}

TEST(methods, formulas) {
  expect_method_agrees("formula", [](mixer& pick) {
    const std::vector<written_rule> rules{
        {"even", 0, {}}, {"no_mirrors", 0, {}}, {"blocks", 0, pick.numbers(7, 2)}};
    return std::pair{all_of(7), std::vector{rules[pick.below(3)]}};
  });
}

TEST(methods, decision_diagram) {
  expect_method_agrees("decision diagram", [](mixer& pick) {
    return std::pair{all_of(7), std::vector<written_rule>{{"before", 0, pick.different(2, 7)},
                                                          {"apart", 0, pick.different(2, 7)}}};
  });
}

TEST(methods, runs) {
  expect_method_agrees("run polynomials", [](mixer& pick) {
    const std::uint32_t longest = 1 + pick.below(2);
    if (pick.below(2) == 0)
      return std::pair{all_of(7),
                       std::vector<written_rule>{{"max_run", 0, {longest}, pick.numbers(7, 3)}}};
    return std::pair{multiset_of({1 + pick.below(3), 3, 2, pick.below(3)}),
                     std::vector<written_rule>{{"max_run", 0, {longest}}}};
  });
}

TEST(methods, runs_are_one_job_however_they_are_spelled) {
  const space ten = space::permutations(50);
  row keys = identity(50);
  for (std::uint32_t& key : keys) key /= 10;
  std::vector<rule> pairs;
  for (const row& two : list(space::combinations(50, 2))) {
    if (keys[two[0]] == keys[two[1]]) pairs.push_back(rule::apart(two[0], two[1]));
  }
  const space by_pairs = ten.where(pairs);
  for (const rule& one : {rule::max_run(1), rule::no_equal_neighbours(), rule::min_gap(1)}) {
    const space by_key = ten.where({one.by(keys)});
    EXPECT_EQ(by_key.method(), "run polynomials");
    EXPECT_EQ(by_key.unrank(by_key.count() / 3), by_pairs.unrank(by_pairs.count() / 3));
  }
  EXPECT_EQ(by_pairs.method(), "run polynomials");
}

TEST(methods, rooks) {
  expect_method_agrees("rook polynomials", [](mixer& pick) {
    if (pick.below(2) == 0)
      return std::pair{all_of(7),
                       std::vector<written_rule>{{"displace", 0, {}, pick.numbers(7, 5)}}};
    std::vector<written_rule> bans;
    for (const int place : {0, 1, 2, 4, 6})
      bans.push_back({"forbid", place, pick.numbers(1 + pick.below(2), 7)});
    return std::pair{all_of(7), bans};
  });
}

TEST(methods, large_departments_give_the_rows_of_earlier_releases) {
  row department = identity(1'000);
  for (std::uint32_t& each : department) each %= 12;
  const row drawn =
      space::permutations(1'000).where({rule::displace().by(department)}).random(generator(1));
  EXPECT_EQ(row(drawn.end() - 6, drawn.end()), parse_row("459 158 10 778 84 830"));
}

TEST(methods, joined_runs) {
  expect_method_agrees("formula", [](mixer& pick) {
    std::vector<written_rule> runs;
    for (std::uint32_t left = 1 + pick.below(3); left > 0; --left)
      runs.push_back({"run", 0, pick.different(2 + pick.below(2), 7)});
    small_family table = all_of(7);
    table.all = space::circular(7);
    table.round = true;
    return std::pair{pick.below(2) == 0 ? table : all_of(7), runs};
  });
}

TEST(methods, nested_bundles) {
  expect_method_agrees("nested bundles", [](mixer& pick) {
    const row x = pick.different(7, 7);
    const auto first = [&](std::ptrdiff_t size) { return row(x.begin(), x.begin() + size); };
    return std::pair{all_of(7), std::vector<written_rule>{{"together", 0, first(2 + pick.below(2))},
                                                          {"together", 0, first(3 + pick.below(3))},
                                                          {"together", 0, {x[5], x[6]}}}};
  });
}

TEST(methods, task_orders) {
  expect_method_agrees("linear extensions", [](mixer& pick) {
    const row order = pick.different(7, 7);
    std::vector<written_rule> edges;
    for (std::uint32_t left = 2 + pick.below(7); left > 0; --left) {
      const auto [early, late] = std::ranges::minmax(pick.different(2, 7));
      edges.push_back({"before", 0, {order[early], order[late]}});
    }
    return std::pair{all_of(7), edges};
  });
}

TEST(methods, subset_sums) {
  expect_method_agrees("subset sums", [](mixer& pick) {
    const std::uint32_t least = pick.below(25);
    return std::pair{choice_of(12, 3 + pick.below(4)),
                     std::vector<written_rule>{
                         {"sum", 0, {least, least + pick.below(15)}, pick.numbers(12, 9)}}};
  });
}

TEST(methods, weighted_labels) {
  expect_method_agrees("weighted labels", [](mixer& pick) {
    row numbers = pick.numbers(10, 9);
    numbers[0] += 10;
    numbers[1] += 20;
    return std::pair{multiset_of({5, 3}), std::vector<written_rule>{{"sum", 0, numbers}}};
  });
}

TEST(methods, key_totals) {
  expect_method_agrees("key totals", [](mixer& pick) {
    const small_family words{"5 of 5", space::permutations_with_replacement(5, 5), identity(5),
                             false, false};
    return std::pair{pick.below(2) == 0 ? words : choice_of(5, 3),
                     std::vector<written_rule>{
                         {"count", 0, {pick.below(2), 2 + pick.below(2)}, pick.numbers(5, 3)}}};
  });
}

job_maker orders_under(const std::vector<std::string>& names, std::uint32_t most) {
  return [=](mixer& pick) {
    const std::uint32_t least = 1 + pick.below(most / 2);
    return std::pair{
        all_of(7),
        std::vector<written_rule>{
            {names[pick.below(names.size())], 0, {least, least + 1 + pick.below(most - least)}}}};
  };
}

TEST(methods, stirling_numbers) {
  expect_method_agrees("Stirling numbers", orders_under({"cycles", "swaps"}, 6));
}

TEST(methods, path_lengths) {
  expect_method_agrees("path lengths", [](mixer& pick) {
    const std::uint32_t least = 1 + pick.below(3);
    return std::pair{
        all_of(6),
        std::vector<written_rule>{
            {"cycle_lengths", 0, {least, pick.below(2) == 0 ? 6 : least + pick.below(3)}}}};
  });
}

TEST(methods, partial_derangements) {
  expect_method_agrees("partial derangements", orders_under({"changes"}, 7));
}

TEST(methods, mahonian_numbers) {
  expect_method_agrees("Mahonian numbers", orders_under({"inversions"}, 21));
}

TEST(methods, lah_numbers) {
  expect_method_agrees("Lah numbers", [](mixer& pick) {
    const row range{2 + pick.below(3), 4 + pick.below(2)};
    if (pick.below(2) == 0)
      return std::pair{all_of(7),
                       std::vector<written_rule>{{"switches", 0, range, pick.numbers(7, 3)}}};
    return std::pair{multiset_of({1 + pick.below(3), 3, 2, pick.below(3)}),
                     std::vector<written_rule>{{"switches", 0, range}}};
  });
}

TEST(methods, euler_trails) {
  expect_method_agrees("Euler trails", [](mixer& pick) {
    if (pick.below(2) == 0)
      return std::pair{all_of(7),
                       std::vector<written_rule>{
                           {"same_transitions", 0, {2 + pick.below(2)}, pick.numbers(7, 3)}}};
    return std::pair{multiset_of({2 + pick.below(2), 2 + pick.below(2), 2 + pick.below(2)}),
                     std::vector<written_rule>{{"balanced_transitions", 0, {pick.below(2)}}}};
  });
}

TEST(methods, few_named) {
  expect_method_agrees("few named items", [](mixer& pick) {
    return std::pair{choice_of(40, 3),
                     std::vector<written_rule>{{"apart", 0, pick.numbers(2, 40)},
                                               {"forbid", 1, pick.numbers(2, 40)}}};
  });
}

}  // namespace
}  // namespace permdex::test
