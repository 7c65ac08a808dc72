// Just past each limit there is a refusal that names it, under a 1 GB cap.

#include "memory_cap.hpp"
#include "support.hpp"

namespace permdex::test {
namespace {

#define EXPECT_PAST(limit, ...) \
  EXPECT_REFUSED(length_error, "limit of " + std::to_string(permdex::limits::limit), __VA_ARGS__)

class limits : public testing::Test {
  memory_cap cap_{1'000};
};

TEST_F(limits, the_cap_holds) {
  EXPECT_THROW(EXPECT_EQ(row(500'000'000, 1).back(), 1), std::bad_alloc);
}

TEST_F(limits, items_and_width) {
  EXPECT_PAST(items, space::permutations(4'294'967'296, 1));
  EXPECT_PAST(items, space::distinct({4'294'967'295, 1}, 1));
  EXPECT_PAST(width, space::permutations(12'000'001));
  EXPECT_PAST(width, space::permutations(4'000'000'000, 12'000'001));
  EXPECT_PAST(width, space::distinct({12'000'001}));
  EXPECT_PAST(width, space::derangements(12'000'001));
  EXPECT_PAST(width, space::circular(12'000'001));
  EXPECT_PAST(width, factorial(12'000'001));
  EXPECT_PAST(width, index_to_digits(0, 12'000'001));
  EXPECT_PAST(width, pool(12'000'001));
  EXPECT_EQ(space::permutations(12'000'000).width(), 12'000'000);
}

TEST_F(limits, indexing) {
  const space heap = space::permutations(20'001, order::heap);
  EXPECT_PAST(heap_width, heap.unrank(0));
  EXPECT_PAST(heap_width, heap.rank(identity(20'001)));
  EXPECT_PAST(heap_width, list(heap));
  EXPECT_PAST(heap_width, heap.shard(0, 2));
  EXPECT_PAST(distinct_width, space::distinct({100'000, 100'001}).count());
  EXPECT_PAST(distinct_width, space::distinct({200'000, 1}).unrank(0));
  EXPECT_PAST(partial_distinct_width, space::distinct({1'000, 1'000}, 1'001));
  EXPECT_PAST(derangement_width, space::derangements(20'001).count());
  EXPECT_PAST(derangement_width, space::derangements(20'001).unrank(0));
}

TEST_F(limits, products_and_combinations) {
  EXPECT_PAST(width, space::permutations_with_replacement(2, 12'000'001));
  EXPECT_PAST(width, space::combinations_with_replacement(2, 12'000'001));
  EXPECT_PAST(items, space::product({4'294'967'296}));
  EXPECT_PAST(items, space::combinations_with_replacement(4'294'967'295, 2));
  EXPECT_PAST(combination_width, space::combinations(200'000, 100'001).count());
  EXPECT_PAST(sparse_combination_width, space::combinations(1'005'002, 5'001).unrank(0));
  EXPECT_PAST(combination_width, space::distinct_combinations({100'000, 100'000}, 100'001));
  EXPECT_PAST(distinct_combination_terms, space::distinct_combinations(row(10'001, 1), 1'000));
  EXPECT_EQ(space::combinations(4'000'000'000, 100'001).random().size(), 100'001);
}

TEST_F(limits, digits) {
  const std::string digits(permdex::limits::index_digits + 1, '1');
  EXPECT_PAST(index_digits, integer(digits));
}

TEST_F(limits, samples) {
  EXPECT_PAST(sample_rows, space::permutations(12).sample(50'000'001));
  EXPECT_PAST(sample_entries, space::permutations(1'000).sample(1'000'001));
}

TEST_F(limits, equal_items) {
  // 10! * 2 ways to make the row, and none of them near the start.
  const auto all = permutations("bbcdefghaaaaaaaaaa", order::plain_changes);
  EXPECT_PAST(match_entries, all.rank("hgfedcbbaaaaaaaaaa"));
}

}  // namespace
}  // namespace permdex::test
