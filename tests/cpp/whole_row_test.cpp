// The rules about the whole row: known values, draws and refusals.

#include "agreement.hpp"

namespace permdex::test {
namespace {

void expect_words(const arrangement_view<char>& some, int count, const std::string& first) {
  std::string text;
  for (const auto& each : some.slice(0, 3))
    text += (text.empty() ? "" : " ") + std::string(each.begin(), each.end());
  EXPECT_EQ(some.count(), count) << first;
  EXPECT_EQ(text, first);
}

TEST(whole_row, known_values) {
  const auto all = [](std::string_view items, const rule& one) {
    return permutations(items).where({one});
  };
  const auto distinct = [](std::string_view items, const rule& one) {
    return distinct_permutations(items).where({one});
  };
  expect_words(all("ABCD", rule::cycles({.exactly = 1})), 6, "BCDA BDAC CADB");
  expect_words(all("ABCDEF", rule::cycle_lengths({.at_least = 3})), 160, "BCAEFD BCAFDE BCDEFA");
  expect_words(all("ABCD", rule::swaps({.at_most = 1})), 7, "ABCD ABDC ACBD");
  expect_words(all("ABCD", rule::inversions({.exactly = 2})), 5, "ACDB ADBC BADC");
  expect_words(all("ABCDE", rule::changes({.at_most = 3})), 31, "ABCDE ABCED ABDCE");
  expect_words(distinct("AAABBB", rule::switches({.exactly = 3})), 8, "AABABB AABBAB ABAABB");
  expect_words(distinct("AAABBC", rule::transitions({.exactly = 2}, {0}, {1})), 12,
               "AABABC AABCAB ABAABC");
  expect_words(distinct("AAABBBCCC", rule::balanced_transitions()), 216,
               "AABACBBCC AABACCBBC AABBACBCC");
  expect_words(distinct("AABBCC", rule::balanced_transitions(true)), 18, "ABACBC ABCACB ABCBAC");
  expect_words(distinct("ACGTACAGT", rule::same_transitions()), 4, "ACACGTAGT ACAGTACGT ACGTACAGT");
  expect_words(all("ABCD", rule::forbid(std::views::iota(0, 2), {0, 1})), 4, "CDAB CDBA DCAB");
  EXPECT_EQ(distinct("AAABBB", rule::count({.exactly = 1}, {0}).in({0, 1, 2})).count(), 9);
}

TEST(whole_row, direct_draws_are_uniform) {
  const auto dna = distinct_permutations("ACGTACAGTTACA");
  for (const space& of :
       {make_space("lexicographic; cycles 1 1", "5", 5),
        make_space("lexicographic; cycles 1 1; pin 2 0; displace by 0 0 1 1 2 3", "6", 6),
        make_space("lexicographic; same_transitions 2 by 0 1 1 0 1 2", "6", 6),
        dna.where({rule::same_transitions()}).positions(),
        dna.where({rule::same_transitions(3)}).positions(),
        dna.where({rule::same_transitions(), rule::no_run({3, 3, 0, 1})}).positions()}) {
    generator source(1);
    ASSERT_GT(of.count(), 1);
    EXPECT_TRUE(
        is_uniform(of.count().to_uint64(), [&] { return of.rank(of.random(source)); }, 100));
  }
}

TEST(whole_row, a_sample_of_few_rows_in_a_vast_family_is_known_to_be_too_large) {
  const space one_row = make_space("distinct; same_transitions 2", "50,50", 100);
  EXPECT_REFUSED(invalid_argument, "more than the 1 arrangements", one_row.sample(2));
}

TEST(whole_row, methods_agree_with_the_plain_diagram_past_brute_force) {
  const rule anything =
      rule::machine(0, [](std::uint64_t, std::size_t, std::uint32_t) { return 0; });
  generator source(1);
  for (const auto& [kind, size, k] : {std::tuple{"lexicographic; swaps 2 3; pin 7 2", "13", 13},
                                      {"lexicographic; cycle_lengths 3 10", "10", 10},
                                      {"lexicographic; cycle_lengths 2 3", "10", 10},
                                      {"lexicographic; changes 4 9; pin 5 8", "13", 13},
                                      {"lexicographic; inversions 30 50", "13", 13},
                                      {"distinct; switches 12 17", "9,8,7,3", 27},
                                      {"distinct; balanced_transitions 0", "7,8,8", 23},
                                      {"distinct; balanced_transitions 1", "5,4,4,4", 17}}) {
    SCOPED_TRACE(kind);
    const space quick = make_space(kind, size, k);
    const space plain = quick.where({anything});
    ASSERT_EQ(quick.count(), plain.count());
    hold(quick, detail::rung::method);
    const integer index = any_index(quick.count(), source);
    EXPECT_EQ(quick.unrank(index), plain.unrank(index));
    EXPECT_EQ(disagreement_near(quick, index, 50), "");
  }
}

TEST(whole_row, rules_with_no_meaning_are_refused) {
  const rule loop = rule::cycles({.exactly = 1});
  EXPECT_REFUSED(invalid_argument, "use all 4 items, but k is 2",
                 space::permutations(4, 2).where({loop}));
  EXPECT_REFUSED(invalid_argument, "items that all differ", space::distinct({2, 1}).where({loop}));
  EXPECT_REFUSED(invalid_argument, "different names", permutations("aab").where({loop}));
  EXPECT_REFUSED(invalid_argument, "no meaning for groups", space::groups(4).where({loop}));
  EXPECT_REFUSED(invalid_argument, "use each item once",
                 space::product({2, 2}).where({rule::same_transitions()}));
  EXPECT_REFUSED(invalid_argument, "1 key or more",
                 space::permutations(3).where({rule::same_transitions(0)}));
  EXPECT_REFUSED(invalid_argument, "whole numbers", rule::swaps({.at_most = 1.5}));
  EXPECT_REFUSED(invalid_argument, "range of places", rule::pin(0, 0).in({0, 1}));
  EXPECT_REFUSED(invalid_argument, "names place 4",
                 space::permutations(4).where({rule::forbid(identity(5), {0})}));
}

}  // namespace
}  // namespace permdex::test
