// The largest sizes that the docs promise.

#include "memory_cap.hpp"
#include "support.hpp"

namespace permdex::test {
namespace {

/// Ranks a random row, finds it again by index, and steps on from there.
void expect_round_trip(const space& of, const row& drawn) {
  const integer index = of.rank(drawn);
  const rows two = list(of.slice(index, index + 2));
  EXPECT_TRUE(two[0] == drawn);
  EXPECT_TRUE(two[1] != drawn);
}

void expect_round_trip(const space& of) {
  expect_round_trip(of, of.random(generator(1)));
}

TEST(sizes, ten_million_items) {
  const memory_cap cap(1'500);
  expect_round_trip(space::permutations(10'000'000));
}

// The orders share the arithmetic, so a short index keeps this to the part that is their own.
TEST(sizes, ten_million_items_in_the_other_orders) {
  for (const order which :
       {order::reverse_colex, order::swap_remove, order::plain_changes, order::myrvold_ruskey}) {
    const space of = space::permutations(10'000'000, which);
    const integer index = UINT64_MAX - 5;
    EXPECT_EQ(of.rank(of.unrank(index)), index);
    expect_round_trip(space::permutations(200'000, which));
  }
}

TEST(sizes, many_of_very_many) {
  const memory_cap cap(100);
  expect_round_trip(space::permutations(4'294'967'295, 200'000));
  expect_round_trip(space::permutations(4'294'967'295, 200'000, order::swap_remove));
}

TEST(sizes, heap_multisets_and_derangements) {
  const memory_cap cap(100);
  expect_round_trip(space::permutations(20'000, order::heap));
  expect_round_trip(space::distinct(row(25, 8'000)));
  expect_round_trip(space::distinct(row(100'000, 1)));
  expect_round_trip(space::derangements(20'000));
}

TEST(sizes, a_thousand_of_a_multiset) {
  const memory_cap cap(100);
  expect_round_trip(space::distinct({600, 600}, 1'000));
  expect_round_trip(space::distinct(row(1'000, 2), 1'000));
}

TEST(sizes, combinations) {
  const memory_cap cap(100);
  expect_round_trip(space::combinations(100'000, 50'000));
  expect_round_trip(space::combinations(4'294'967'295, 3));
  expect_round_trip(space::combinations(4'294'967'295, 500));
  expect_round_trip(space::combinations_with_replacement(20'000, 20'000));
  expect_round_trip(space::distinct_combinations(row(1'000, 2), 1'000));
}

TEST(sizes, products_of_a_million) {
  const memory_cap cap(200);
  expect_round_trip(space::permutations_with_replacement(26, 1'000'000));
  row sizes(1'000'000);
  for (std::uint32_t place = 0; place < sizes.size(); ++place) sizes[place] = 1 + (place % 7);
  expect_round_trip(space::product(sizes));
}

TEST(sizes, random_rows_of_ten_million) {
  generator source(1);
  constexpr std::uint32_t n = 10'000'000;
  EXPECT_EQ(inverse(space::permutations(n, order::heap).random(source)).size(), n);
  EXPECT_EQ(std::ranges::count(space::distinct({n - 7, 7}).random(source), 1), 7);
  EXPECT_TRUE(std::ranges::equal(space::derangements(n).sample(1, source)[0], identity(n),
                                 std::not_equal_to{}));
}

}  // namespace
}  // namespace permdex::test
