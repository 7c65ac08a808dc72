// Groups: known values, bad input and views of items.

#include <cctype>

#include "agreement.hpp"

namespace permdex::test {
namespace {

std::string spelled(const std::vector<std::vector<char>>& split) {
  std::string text;
  for (const std::vector<char>& group : split)
    text.append(text.empty() ? "" : ",").append(group.begin(), group.end());
  return text;
}

/// The count, and then the first rows.
std::string summary_of(const group_view<char>& view) {
  std::string text = view.count().to_string();
  for (const auto& split : view | std::views::take(3)) text += " " + spelled(split);
  return text;
}

TEST(groups, known_rows) {
  EXPECT_EQ(summary_of(groups("ABCDEF", {.size = 2})), "15 AB,CD,EF AB,CE,DF AB,CF,DE");
  EXPECT_EQ(spelled(groups("ABCDEF", {.size = 2})[7]), "AE,BC,DF");
  EXPECT_EQ(summary_of(groups("ABCDE", {.k = 2})), "10 ABC,DE ABD,CE ABE,CD");
  EXPECT_EQ(summary_of(groups("ABCDE", {.k = 2, .size{1, {}}})), "15 ABCD,E ABCE,D ABC,DE");
  EXPECT_EQ(summary_of(groups("ABCDEF", {.sizes{1, 2, 3}})), "60 ABC,DE,F ABC,DF,E ABC,D,EF");
  EXPECT_EQ(summary_of(groups("ABCDEFG", {.size{2, 3}})), "105 ABC,DE,FG ABC,DF,EG ABC,DG,EF");
}

TEST(groups, known_rows_with_rules) {
  EXPECT_EQ(summary_of(groups("ABCDE", {.names = 2}).where({rule::pin(1, 0)})),
            "10 BCD,AE BCE,AD BC,ADE");
  EXPECT_EQ(
      summary_of(groups("ABCDEF", {.size = 3}).where({rule::together({0, 1}), rule::apart(2, 3)})),
      "2 ABC,DEF ABD,CEF");
  const auto pairs = groups("AaBbCc", {.size = 2});
  EXPECT_EQ(summary_of(pairs.where(
                {rule::apart().by(pairs.keys([](char x) { return std::toupper(x); }))})),
            "8 AB,aC,bc AB,ac,bC AC,aB,bc");
  const auto threes = groups("ABCabc", {.size = 3});
  EXPECT_EQ(
      summary_of(threes.where({rule::spread().by(threes.keys([](char x) { return x < 'a'; }))})),
      "9 ABa,Cbc ABb,Cac ABc,Cab");
  const auto teams = groups(std::views::iota(1, 7), {.size = 3})
                         .where({rule::sum({.at_least = 10, .at_most = 11})});
  using splits = std::vector<std::vector<std::vector<int>>>;
  EXPECT_EQ(splits(teams.begin(), teams.end()),
            (splits{{{1, 3, 6}, {2, 4, 5}}, {{1, 4, 5}, {2, 3, 6}}, {{1, 4, 6}, {2, 3, 5}}}));
}

TEST(groups, the_bell_numbers) {
  const row bell = parse_row("1 1 2 5 15 52 203 877 4140 21147 115975 678570 4213597");
  for (std::size_t n = 0; n < bell.size(); ++n) EXPECT_EQ(space::groups(n).count(), bell[n]);
  EXPECT_EQ(space::groups(26).count(), integer("49631246523618756274"));
}

TEST(groups, jumps_and_steps_agree_past_a_word) {
  generator source(1);
  for (const space& of :
       {space::groups(60, {.size = 4}), space::groups(50, {.k = 7}), space::groups(40),
        space::groups(45, {.size{3, 6}}), space::groups(40, {.sizes{20, 10, 5, 4, 1}}),
        space::groups(50, {.names = 4}), space::groups(600, {.size = 2})}) {
    for (const integer& index : {integer{0}, any_index(of.count(), source), of.count() - 1})
      EXPECT_EQ(disagreement_near(of, index, 40), "") << of.width() << " at " << index;
  }
}

TEST(groups, a_view_ranks_groups_in_any_order) {
  const auto pairs = groups("ABCDEF", {.size = 2});
  EXPECT_EQ(pairs.rank({{'F', 'D'}, {'A', 'E'}, {'C', 'B'}}), 7);
  EXPECT_EQ(pairs.shard(1, 3).rank(pairs[7]), 2);
  EXPECT_EQ(pairs.reversed()[7], pairs[7]);
  EXPECT_EQ(pairs.rank(pairs.shuffled(1)[4]), pairs.positions().shuffled(1).true_index(4));
  EXPECT_TRUE(std::ranges::is_permutation(pairs.sample(15, generator(1)), pairs));
  EXPECT_EQ(groups("ABCD", {.names = 2}).rank({{'C', 'D'}, {'A', 'B'}}), 5);
  EXPECT_REFUSED(invalid_argument, "not one of the items", pairs.rank({{'A', 'Z'}}));
  EXPECT_REFUSED(invalid_argument, "must have all 6", pairs.rank({{'A', 'B'}, {'C', 'D'}}));
  EXPECT_REFUSED(invalid_argument, "used 2 times",
                 pairs.rank({{'A', 'B'}, {'C', 'D'}, {'E', 'A'}}));
  EXPECT_REFUSED(invalid_argument, "2 groups", pairs.rank({{'A', 'B', 'C'}, {'D', 'E', 'F'}}));
}

TEST(groups, equal_items_count_separately_and_rank_lowest) {
  const auto pairs = groups("AABBCC", {.size = 2});
  ASSERT_EQ(pairs.count(), 15);
  for (const auto& view :
       {pairs, pairs.reversed(), pairs.where({rule::apart().by(pairs.keys())})}) {
    for (const auto& split : view) {
      const auto is_same = [&](const auto& other) {
        return std::ranges::is_permutation(split, other, std::ranges::is_permutation);
      };
      EXPECT_EQ(view.rank(split), std::ranges::find_if(view, is_same) - view.begin());
    }
  }
}

TEST(groups, sizes_that_cannot_be_had_are_refused_with_those_that_can) {
  EXPECT_REFUSED(invalid_argument, "are 1 and 29; or ask for 7 or 8 groups",
                 space::groups(29, {.size = 4}));
  EXPECT_REFUSED(invalid_argument, "are 3 and 5", space::groups(30, {.size = 4}));
  EXPECT_REFUSED(invalid_argument, "nearest size that can is 3", space::groups(3, {.size = 4}));
  EXPECT_REFUSED(invalid_argument, "they make 1 to 5", space::groups(5, {.k = 6}));
  EXPECT_REFUSED(invalid_argument, "they make 3", space::groups(12, {.k = 4, .size = 4}));
  EXPECT_REFUSED(invalid_argument, "add up to 7, but there are 8",
                 space::groups(8, {.sizes{4, 3}}));
  EXPECT_REFUSED(invalid_argument, "none can be empty", space::groups(8, {.sizes{8, 0}}));
  EXPECT_REFUSED(invalid_argument, "none can be empty", space::groups(8, {.size = 0}));
  EXPECT_REFUSED(invalid_argument, "negative", space::groups(8, {.k = -2}));
  EXPECT_REFUSED(invalid_argument, "lesser end first", space::groups(8, {.size{4, 2}}));
  EXPECT_REFUSED(invalid_argument, "3 names and 2 sizes",
                 space::groups(8, {.sizes{4, 4}, .names = 3}));
  EXPECT_REFUSED(invalid_argument, "3 names for 2 groups", space::groups(8, {.k = 2, .names = 3}));
  EXPECT_REFUSED(invalid_argument, "no number or size beside",
                 space::groups(8, {.k = 2, .sizes{4, 4}}));
  EXPECT_REFUSED(length_error, "limit of 20000", space::groups(20'002, {.size = 2}).count());
}

TEST(groups, rules_that_have_no_meaning_are_refused) {
  const space pairs = space::groups(6, {.size = 2});
  for (const char* text :
       {"before 0 1", "run 0 1", "max_run 1", "even", "no_mirrors", "include 1", "displace 0 1"})
    EXPECT_REFUSED(invalid_argument, "no meaning for groups", pairs.where({parse_rule(text)}));
  EXPECT_REFUSED(invalid_argument, "no places", pairs.where({parse_rule("sum 1 2 1 1 1 1 1 1")}));
  EXPECT_REFUSED(invalid_argument, "give them names", pairs.where({rule::pin(0, 1)}));
  EXPECT_REFUSED(invalid_argument, "there are 2",
                 space::groups(6, {.names = 2}).where({rule::pin(2, 1)}));
  EXPECT_REFUSED(invalid_argument, "6", pairs.where({rule::apart(0, 6)}));
  EXPECT_REFUSED(invalid_argument, "is about groups",
                 space::permutations(4).where({rule::spread({0, 1})}));
}

TEST(groups, a_rule_that_cannot_be_kept_says_why_at_any_size) {
  const space tables = space::groups(800, {.size = 8});
  EXPECT_REFUSED(out_of_range, "puts 9 items together, and the largest group has 8",
                 tables.where({rule::together(identity(9))}).random());
  EXPECT_REFUSED(out_of_range, "only 100 groups",
                 tables.where({rule::count({.at_most = 1}, identity(101))}).random());
  EXPECT_REFUSED(out_of_range, "could not add up",
                 tables.where({rule::sum({.at_most = 100})}).approximate().random());
}

TEST(groups, a_row_that_is_not_of_the_space_is_refused) {
  EXPECT_REFUSED(invalid_argument, "a group of 3",
                 space::groups(4, {.size = 2}).rank({0, 0, 0, 1}));
  EXPECT_REFUSED(invalid_argument, "a group of 2",
                 space::groups(6, {.sizes{1, 1, 4}}).rank({0, 0, 1, 1, 2, 2}));
  EXPECT_REFUSED(invalid_argument, "2", space::groups(4, {.names = 2}).rank({1, 1, 2, 2}));
  const space pairs = prepared(space::groups(4, {.size = 2}));
  EXPECT_EQ(pairs.rank({2, 1, 2, 1}), 1);
  EXPECT_REFUSED(invalid_argument, "a group of 3", pairs.rank({0, 0, 0, 1}));
}

}  // namespace
}  // namespace permdex::test
