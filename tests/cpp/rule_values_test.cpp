// Rules on items: known values, draws, machines and bad input.

#include <map>

#include "agreement.hpp"
#include "counting/ruled_space.hpp"
#include "space/described.hpp"

namespace permdex::test {
namespace {

/// The count, and as many first rows as `expected` has.
void expect_rows(const arrangement_view<char>& some, int count, const std::string& expected) {
  std::string text;
  for (auto it = some.begin(); text.size() < expected.size(); ++it) {
    const auto each = *it;
    text += (text.empty() ? "" : " ") + std::string(each.begin(), each.end());
  }
  EXPECT_EQ(some.count(), count) << expected;
  EXPECT_EQ(text, expected);
}

bool is_by_trying(const space& of) {
  return detail::ruled_space(detail::description_of(of)).draws_by_trying();
}

TEST(rule_values, worked_examples) {
  const auto five = permutations("ABCDE");
  expect_rows(five.where({rule::pin(0, five.symbol('E')), rule::run({0, 1}), rule::before({2, 3})}),
              3, "EABCD ECABD ECDAB");
  expect_rows(permutations("ABC").where({rule::allow(0, {1, 2}), rule::forbid(2, {0})}), 2,
              "BAC CAB");
  expect_rows(permutations("ABCDEF").where(
                  {rule::displace({0, 1}), rule::displace({2, 3}), rule::displace({4, 5})}),
              80, "CDEFAB CDEFBA CDFEAB");
  expect_rows(distinct_permutations("books").where({rule::avoid({0, 1, 1, 2, 3})}), 12,
              "obkso obsok okbso");
  expect_rows(permutations("ABCD", 2).where({rule::avoid({0, 1, 2, 3})}), 7,
              "BA BC BD CA CD DA DC");
  expect_rows(derangements("ABCD", 2), 7, "BA BC BD CA CD DA DC");
  expect_rows(five.where({rule::blocks("xyxyx")}), 12, "ABCDE ABEDC ADCBE");
  expect_rows(distinct_permutations("TCCTC").where({rule::blocks({7, 7, 7, 2, 2})}), 6,
              "TCCTC TCCCT CTCTC");
  expect_rows(permutations("2457").where({rule::before({0, 1, 2}), rule::before({0, 3})}), 3,
              "2457 2475 2745");
  expect_rows(permutations("ABCD").where({rule::together({0, 1}), rule::together({2, 3})}), 8,
              "ABCD ABDC BACD BADC CDAB");
  expect_rows(circular_permutations("ABCD").where({rule::apart(0, 1), rule::apart(2, 3)}), 2,
              "ACBD ADBC");
  expect_rows(circular_permutations("ABCD").where({rule::no_mirrors()}), 3, "ABCD ABDC ACBD");
  expect_rows(distinct_permutations("AABBCC").where({rule::no_equal_neighbours()}), 30,
              "ABACBC ABCABC ABCACB");
  expect_rows(permutations("ABCD", 2).where({rule::include({3})}), 6, "AD BD CD DA DB DC");
  expect_rows(permutations("ABCD").where({rule::even()}), 12, "ABCD ACDB ADBC BADC");
  EXPECT_EQ(circular_permutations("ABCD").where({rule::no_mirrors()}).rank("BCAD"), 2);
}

TEST(rule_values, equal_items_rank_as_the_lowest_row_that_keeps_the_rules) {
  const std::string items = "baacab";
  const rule even_start =
      rule::machine(0, [](std::uint64_t, std::size_t place, std::uint32_t symbol) {
        return place == 0 && symbol % 2 == 1 ? std::nullopt : std::optional<std::uint64_t>{0};
      });
  for (const auto& some :
       {permutations(items).where({rule::blocks("xxyyxy"), rule::forbid(2, {3})}),
        permutations(items, 4).where({even_start}), derangements(items).where({rule::pin(0, 3)}),
        derangements(items, 4)}) {
    std::map<std::vector<char>, std::size_t> lowest;
    for (std::size_t index = 0; index < some.size(); ++index)
      lowest.try_emplace(some[index], index);
    for (const auto& each : distinct_permutations(items, some.positions().width())) {
      if (lowest.contains(each)) {
        ASSERT_EQ(some.rank(each), lowest[each]);
      } else {
        ASSERT_THROW(static_cast<void>(some.rank(each)), std::invalid_argument);
      }
    }
  }
}

TEST(rule_values, draws_are_uniform_by_each_method) {
  generator source(1);
  for (const auto& [kind, size, k, by_trying] :
       {std::tuple{"lexicographic; apart 0 1; before 2 3", "5", 5, true},
        {"lexicographic; blocks 0 1 0 1 1 0; pin 0 2", "6", 6, true},
        {"distinct; blocks 0 1 0 1 1 0 0; no_equal_neighbours", "3,2,2", 7, true},
        {"combinations; include 2", "7", 3, true},
        {"lexicographic; before 0 1 2 3 4 5 6", "8", 8, false},
        {"distinct; run 0 1 2 3 0 1", "2,2,2,2,1", 9, false}}) {
    const space of = make_space(kind, size, k);
    EXPECT_EQ(is_by_trying(of), by_trying) << kind;
    EXPECT_TRUE(is_uniform(of.count().to_uint64(), [&] { return of.rank(of.random(source)); }))
        << kind;
  }
}

TEST(rule_values, loose_rules_need_no_count) {
  std::vector rules{rule::avoid(space::derangements(500).random(generator(1)))};
  for (int first = 0; first < 500; first += 4)
    rules.push_back(rule::displace({first, first + 1, first + 2, first + 3}));
  const space draws = space::permutations(500).where(rules);
  EXPECT_FALSE(draws.empty());
  for (const row& drawn : {draws.random(generator(2)), draws.sample(3, generator(2))[2]}) {
    for (std::uint32_t giver = 0; giver < 500; ++giver) ASSERT_NE(drawn[giver] / 4, giver / 4);
  }
  EXPECT_FALSE(detail::is_counted(draws));
}

TEST(rule_values, a_seed_means_the_same_before_and_after_counting) {
  const space of = make_space("lexicographic; apart 0 1", "30", 30);
  const row before = of.random(generator(1));
  EXPECT_EQ(of.count(), factorial(29) * 28);
  EXPECT_EQ(of.random(generator(1)), before);
}

TEST(rule_values, tries_are_bounded) {
  struct stuck {
    using result_type = std::uint64_t;
    static constexpr result_type min() { return 0; }
    static constexpr result_type max() { return UINT64_MAX; }
    result_type operator()() const { return UINT64_MAX; }
  };
  EXPECT_REFUSED(length_error, "tries",
                 space::permutations(2).where({rule::before({0, 1})}).random(stuck{}));
}

TEST(rule_values, a_machine_states_what_no_other_rule_can) {
  // The state is the items used, and above them the inversions so far.
  const auto step = [](std::uint64_t state, std::size_t,
                       std::uint32_t symbol) -> std::optional<std::uint64_t> {
    state += (static_cast<std::uint64_t>(std::popcount((state & 0xFFFFU) >> symbol)) << 16U) +
             (1U << symbol);
    return state >> 16U <= 3 ? std::optional{state} : std::nullopt;
  };
  EXPECT_EQ(space::permutations(10).where({rule::machine(0, step)}).count(), 1 + 9 + 44 + 155);
}

TEST(rule_values, a_machine_is_asked_only_what_the_family_allows) {
  const rule strict =
      rule::machine(0, [](std::uint64_t used, std::size_t place, std::uint32_t symbol) {
        EXPECT_TRUE(symbol != place && ((used >> symbol) & 1U) == 0);
        return used | (1U << symbol);
      });
  const space of = space::derangements(5).where({strict});
  EXPECT_LT(of.rank(of.random()), of.count());
}

TEST(rule_values, an_exception_in_a_machine_reaches_the_caller) {
  bool fails = true;
  const space of = space::permutations(4).where(
      {rule::machine(0, [&](std::uint64_t, std::size_t place, std::uint32_t) {
        if (fails && place == 2) throw std::length_error("the machine failed");
        return 0;
      })});
  EXPECT_REFUSED(length_error, "the machine failed", of.count());
  EXPECT_REFUSED(length_error, "the machine failed", of.random());
  fails = false;
  EXPECT_EQ(of.count(), 24);
}

TEST(rule_values, bad_input) {
  const space four = space::permutations(4);
  EXPECT_REFUSED(invalid_argument, "pin(4, 0) names place 4", four.where({rule::pin(4, 0)}));
  EXPECT_REFUSED(invalid_argument, "names place -5", four.where({rule::forbid(-5, {0})}));
  EXPECT_REFUSED(invalid_argument, "names symbol 4", four.where({rule::before({0, 4})}));
  EXPECT_REFUSED(invalid_argument, "a symbol is -1", rule::run({-1}));
  EXPECT_REFUSED(invalid_argument, "has 3 items", four.where({rule::avoid({0, 1, 2})}));
  EXPECT_REFUSED(invalid_argument, "has 2 labels", four.where({rule::blocks({0, 1})}));
  EXPECT_REFUSED(invalid_argument, "2 of symbol 0",
                 four.where({rule::displace({1}, {0, 0, 1, 2})}));
  EXPECT_REFUSED(invalid_argument, "use all 4 items",
                 space::permutations(4, 3).where({rule::even()}));
  EXPECT_REFUSED(invalid_argument, "all differ",
                 space::distinct({2, 1}).where({rule::no_mirrors()}));
  EXPECT_REFUSED(invalid_argument, "all differ", space::product({2, 2}).where({rule::odd()}));
  EXPECT_REFUSED(invalid_argument, "lexicographic",
                 space::permutations(4, order::heap).where({rule::even()}));
  EXPECT_REFUSED(invalid_argument, "before any slice", four.shard(0, 2).where({rule::even()}));
  EXPECT_REFUSED(invalid_argument, "needs a step", rule::machine(0, nullptr));
  EXPECT_REFUSED(invalid_argument, "breaks the rule apart(0, 1)",
                 four.where({rule::even(), rule::apart(0, 1)}).rank({0, 1, 2, 3}));
  EXPECT_REFUSED(invalid_argument, "entry 1 twice",
                 four.where({rule::apart(0, 1)}).rank({1, 1, 2, 3}));
  EXPECT_REFUSED(invalid_argument, "distinct_permutations", permutations("aab").symbol('a'));
  EXPECT_REFUSED(invalid_argument, "distinct_combinations",
                 combinations("aab", 2).where({rule::pin(0, 1)}));
  EXPECT_REFUSED(invalid_argument, "distinct_permutations",
                 permutations("aab").where({rule::no_equal_neighbours()}));
  EXPECT_REFUSED(invalid_argument, "not one of the items", permutations("aab").symbol('c'));
  EXPECT_TRUE(four.where({rule::pin(0, 1), rule::pin(0, 2)}).empty());
}

TEST(rule_values, change_scores_agree_with_whole_numbers) {
  generator source(1);
  for (const int near : {700, 1'000'000}) {
    for (int set = 0; set < 200; ++set) {
      std::vector<int> tenths;
      std::vector<double> changes;
      while (tenths.size() < 12) {
        const int before = near + static_cast<int>(source() % 60);
        const int after = near + static_cast<int>(source() % 60);
        tenths.push_back(after - before);
        changes.push_back((after / 10.0) - (before / 10.0));
      }
      const auto p_value = [](const auto& x) {
        const auto all = combinations(x, 6);
        const auto observed = x[0] + x[1] + x[2] + x[3] + x[4] + x[5];
        return all.share({rule::sum({.at_least = observed}).by(all.keys(std::identity{}))});
      };
      EXPECT_EQ(p_value(changes), p_value(tenths));
    }
  }
}

}  // namespace
}  // namespace permdex::test
