#include <deque>
#include <list>
#include <memory>
#include <numeric>
#include <ranges>

#include "support.hpp"

namespace permdex::test {
namespace {

using words = std::vector<std::string>;

template <class Range>
words spelled(Range&& arrangements) {
  words all;
  for (const auto& each : arrangements) all.emplace_back(each.begin(), each.end());
  return all;
}

static_assert(std::ranges::random_access_range<const arrangement_view<int>>);
static_assert(std::ranges::view<arrangement_view<int>> &&
              std::ranges::sized_range<arrangement_view<int>>);
static_assert(std::ranges::common_range<arrangement_view<int>>);
static_assert(std::ranges::random_access_range<arrangement<int>>);

TEST(views, index_and_rank) {
  const words items{"A", "B", "C", "D"};
  const auto all = permutations(items);
  EXPECT_EQ(all.count(), 24);
  EXPECT_EQ(all.size(), 24);
  EXPECT_EQ(all[14], (words{"C", "B", "A", "D"}));
  EXPECT_EQ(all.at(14), all[14]);
  EXPECT_EQ(all.rank(all[14]), 14);
  EXPECT_EQ(all.rank({"B", "C", "A", "D"}), 8);
  EXPECT_EQ(&all[14][0], &items[2]);
  EXPECT_EQ(all.back().front(), "D");
  EXPECT_REFUSED(out_of_range, "0 to 23", all[24]);
  EXPECT_REFUSED(out_of_range, "place 4", all[0].at(4));
  EXPECT_REFUSED(invalid_argument, "position 1", all.rank({"A", "X", "C", "D"}));
  EXPECT_REFUSED(invalid_argument, "twice", all.rank({"A", "A", "C", "D"}));
  EXPECT_REFUSED(invalid_argument, "must have 4", all.rank({"A"}));
  EXPECT_REFUSED(invalid_argument, "k is -1", permutations(items, -1));
}

TEST(views, families_and_orders) {
  EXPECT_EQ(spelled(permutations("ABC", 2)), (words{"AB", "AC", "BA", "BC", "CA", "CB"}));
  EXPECT_EQ(spelled(permutations("ABC", order::heap)),
            (words{"ABC", "BAC", "CAB", "ACB", "BCA", "CBA"}));
  EXPECT_EQ(spelled(permutations("ABC", 1, order::swap_remove)), (words{"A", "B", "C"}));
  EXPECT_EQ(spelled(distinct_permutations("1112")), (words{"1112", "1121", "1211", "2111"}));
  EXPECT_EQ(spelled(distinct_permutations("011", 2)), (words{"01", "10", "11"}));
  EXPECT_EQ(spelled(distinct_permutations("")), words{""});
  EXPECT_EQ(spelled(derangements("ABC")), (words{"BCA", "CAB"}));
  EXPECT_EQ(spelled(circular_permutations("ABC")), (words{"ABC", "ACB"}));
  EXPECT_EQ(spelled(permutations("AB", 3)), words{});
  EXPECT_EQ(circular_permutations("ABC").rank("BAC"), 1);
  EXPECT_EQ(distinct_permutations("BEEEKKOOPR").rank("BOOKKEEPER"), 10'742);
  EXPECT_EQ(permutations("aab").count(), 6);
}

TEST(views, products_and_combinations) {
  const auto masks = product(words{"AB", "xyz", "01"});
  EXPECT_EQ(spelled(masks.slice(5, 8)), (words{"Az1", "Bx0", "Bx1"}));
  EXPECT_EQ(masks[7], (std::vector{'B', 'x', '1'}));
  EXPECT_EQ(masks.rank("Bx1"), 7);
  EXPECT_REFUSED(invalid_argument, "position 0", masks.rank("xB1"));
  EXPECT_EQ(spelled(product(words{})), words{""});
  EXPECT_EQ(spelled(product(words{"AB", ""})), words{});
  const auto wide = product(std::vector{std::views::iota(0, 300), std::views::iota(7, 9)});
  EXPECT_EQ(*--wide.end(), (std::vector{299, 8}));
  EXPECT_EQ(spelled(permutations_with_replacement("12", 2)), (words{"11", "12", "21", "22"}));
  EXPECT_EQ(spelled(combinations("ABC", 2)), (words{"AB", "AC", "BC"}));
  EXPECT_EQ(combinations("ABCDE", 3).rank("EAD"), 5);
  EXPECT_EQ(spelled(combinations_with_replacement("AB", 2)), (words{"AA", "AB", "BB"}));
  EXPECT_EQ(spelled(distinct_combinations("BABAC", 3)), (words{"BBA", "BBC", "BAA", "BAC", "AAC"}));
}

TEST(views, a_literal_of_any_character_type_has_no_terminator) {
  EXPECT_EQ(permutations(U"ABC").count(), 6);
  EXPECT_EQ(permutations(u"ABC").count(), 6);
  EXPECT_EQ(permutations(u8"ABC").count(), 6);
  EXPECT_EQ(permutations(L"ABC").rank(L"CBA"), 5);
}

TEST(views, standard_adaptors) {
  const auto all = permutations("ABCD");
  EXPECT_EQ(spelled(all | std::views::drop(20) | std::views::take(2)), (words{"DBAC", "DBCA"}));
  EXPECT_EQ(spelled(all.shard(2, 4) | std::views::reverse | std::views::take(2)),
            (words{"CDBA", "CDAB"}));
  EXPECT_EQ(spelled(all.reversed().stride(12)), (words{"DCBA", "BDCA"}));
  EXPECT_EQ(std::ranges::find(all, all[17]).index(), 17);
  EXPECT_EQ(std::distance(all.begin(), all.end()), 24);
  EXPECT_EQ(all.shuffled(1).rank(all.shuffled(1)[5]), 5);
  EXPECT_EQ(all.random(generator(1)), all.random(generator(1)));
  EXPECT_EQ(all.sample(24).size(), 24);
}

TEST(views, iterators_agree_with_indexes_on_any_path) {
  const std::string letters = "aabcbdeffghijklmnopqrstuvwxyzABCDEFGHIJK";
  const std::string few = letters.substr(0, 9);
  generator source(1);
  for (const auto& all :
       {permutations(few), distinct_permutations(few), distinct_permutations(few, 6),
        derangements(letters), permutations(letters, 20), permutations(few).shuffled(1)}) {
    std::ptrdiff_t index = 1'000;
    auto it = all.begin() + index;
    for (int turn = 0; turn < 60; ++turn) {
      for (auto steps = source() % 150; steps > 0; --steps, ++index) ++it;
      ASSERT_EQ(*it, all[index]);
      for (auto steps = source() % 150; steps > 0; --steps, --index) it--;
      ASSERT_EQ(it[7], all[index + 7]);
      ASSERT_EQ(it - all.begin(), index);
      ASSERT_TRUE(all.begin() + index == it && it < it + 1 && it != all.end());
      it -= index - 1'000;
      index = 1'000;
    }
  }
}

TEST(views, iterators_refuse_to_leave_the_space) {
  const auto all = permutations("AB");
  EXPECT_REFUSED(out_of_range, "index 2", *all.end());
  EXPECT_REFUSED(out_of_range, "index 3", ++all.end());
  EXPECT_REFUSED(out_of_range, "index -1", --all.begin());
  EXPECT_REFUSED(out_of_range, "index 3", all.begin() + 3);
}

TEST(views, a_deck_of_cards_answers_at_once) {
  std::vector<int> deck(52);
  std::iota(deck.begin(), deck.end(), 0);
  const auto all = permutations(deck);
  EXPECT_EQ(all.count(), factorial(52));
  EXPECT_EQ(all.slice(0, 3).size(), 3);
  EXPECT_EQ(*(all.begin() + 1'000'000'000), all[1'000'000'000]);
  EXPECT_EQ(*all.reversed().begin(), std::vector(deck.rbegin(), deck.rend()));
}

TEST(views, a_size_or_distance_that_does_not_fit_throws) {
  const auto all = permutations("abcdefghijklmnopqrstuv");
  const auto first_of = [](const auto& each) { return each.front(); };
  EXPECT_REFUSED(length_error, "slice", all.size());
  EXPECT_REFUSED(length_error, "slice", all.begin() - all.end());
  EXPECT_REFUSED(length_error, "slice", std::ranges::lower_bound(all, 'n', {}, first_of));
  EXPECT_EQ(all.end() - (all.end() - 5), 5);
}

TEST(views, temporaries_and_saved_arrangements_stay_good) {
  const std::string tail(40, '.');
  const auto saved = permutations(words{"A" + tail, "B" + tail})[1];
  EXPECT_EQ(saved[0], "B" + tail);
  auto it = permutations(words(40, tail)).begin();
  const auto first = *it++;
  EXPECT_EQ(first.positions().back(), 39);
  EXPECT_EQ((*it).positions().back(), 38);
  it = {};
  EXPECT_EQ(first.back(), tail);
}

TEST(views, any_range_of_any_type) {
  struct opaque {
    std::unique_ptr<int> value;
  };
  std::vector<opaque> things(2);
  things[1].value = std::make_unique<int>(7);
  EXPECT_EQ(*permutations(std::move(things))[1][0].value, 7);
  EXPECT_EQ(permutations(std::list{1, 2, 3})[5], (std::vector{3, 2, 1}));
  EXPECT_EQ(permutations(std::deque{1, 2, 3})[5], (std::vector{3, 2, 1}));
  EXPECT_EQ(permutations(std::views::iota(1, 4))[5], (std::vector{3, 2, 1}));
  EXPECT_EQ(distinct_permutations(std::vector{true, false, true}).count(), 3);

  struct only_equal {
    int value;
    bool operator==(const only_equal&) const = default;
  };
  EXPECT_EQ(distinct_permutations(std::vector<only_equal>{{1}, {2}, {1}}).count(), 3);
  EXPECT_EQ(distinct_permutations(std::vector<std::pair<int, int>>{{1, 1}, {1, 2}, {1, 1}}).count(),
            3);
}

}  // namespace
}  // namespace permdex::test
