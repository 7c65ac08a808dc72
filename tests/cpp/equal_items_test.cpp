// With equal items, rank gives the lowest index that shows them.

#include <map>
#include <set>

#include "support.hpp"

namespace permdex::test {
namespace {

/// `name` makes the rows that count as the same equal.
template <class Name>
void expect_lowest(const arrangement_view<char>& some, const std::string& items, Name name) {
  std::map<std::string, std::size_t> lowest;
  for (std::size_t index = 0; index < some.size(); ++index) {
    const auto each = some[index];
    lowest.try_emplace(name(std::string(each.begin(), each.end())), index);
  }
  const auto width = some.positions().width();
  for (const auto& each :
       permutations_with_replacement(std::set(items.begin(), items.end()), width)) {
    const std::string text(each.begin(), each.end());
    if (const auto found = lowest.find(name(text)); found != lowest.end()) {
      ASSERT_EQ(some.rank(each), found->second) << text;
    } else {
      ASSERT_THROW(static_cast<void>(some.rank(each)), std::invalid_argument) << text;
    }
  }
}

template <class Name = std::identity>
void expect_lowest_in_parts(const arrangement_view<char>& all, const std::string& items,
                            Name name = {}) {
  for (const auto& some : {all, all.shard(1, 3),
                           all.slice(all.count() / 2, std::min(all.count(), (all.count() / 2) + 2)),
                           all.slice(0, 0), all.reversed(), all.stride(5), all.shuffled(1)}) {
    expect_lowest(some, items, name);
  }
}

TEST(equal_items, in_every_order_family_and_slice) {
  for (const std::string items : {"abab", "aabca", "abcbba", "aaaaa"}) {
    SCOPED_TRACE(items);
    for (const order which : all_orders())
      expect_lowest_in_parts(permutations(items, which), items);
    expect_lowest_in_parts(permutations(items, 3), items);
    expect_lowest_in_parts(permutations(items, 3, order::swap_remove), items);
    expect_lowest_in_parts(derangements(items), items);
    expect_lowest_in_parts(permutations_with_replacement(items, 3), items);
    expect_lowest_in_parts(product(std::vector<std::string>{items, "ba", items.substr(1)}),
                           items + "b");
    const auto sorted = [](std::string choice) {
      std::ranges::sort(choice);
      return choice;
    };
    expect_lowest_in_parts(combinations(items, 3), items, sorted);
    expect_lowest_in_parts(combinations_with_replacement(items, 3), items, sorted);
    expect_lowest_in_parts(circular_permutations(items), items, [](std::string seating) {
      std::string least = seating;
      for (std::size_t turn = 0; turn < seating.size(); ++turn) {
        std::ranges::rotate(seating, seating.begin() + 1);
        least = std::min(least, seating);
      }
      return least;
    });
  }
}

TEST(equal_items, many_of_them_need_no_search) {
  const std::string items = std::string(40, 'a') + std::string(40, 'b');
  for (const order which :
       {order::lexicographic, order::reverse_colex, order::swap_remove, order::heap}) {
    const auto all = permutations(items, which);
    const auto drawn = all.random(generator(1));
    EXPECT_EQ(all[all.rank(drawn)], drawn);
  }
}

TEST(equal_items, too_many_copies_are_refused) {
  EXPECT_REFUSED(invalid_argument, "only 2", permutations("aab").rank("aaa"));
}

}  // namespace
}  // namespace permdex::test
