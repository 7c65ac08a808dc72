#include "support.hpp"

namespace permdex::test {
namespace {

TEST(bad_input, an_index_out_of_range) {
  const space of = space::permutations(4);
  EXPECT_REFUSED(out_of_range, "index 24 is out of range: valid indexes are 0 to 23",
                 of.unrank(24));
  EXPECT_REFUSED(out_of_range, "index -1", of.unrank(-1));
  EXPECT_REFUSED(out_of_range, "18446744073709551616", of.unrank(integer{1} << 64));
  EXPECT_REFUSED(out_of_range, "about 2568 digits", of.unrank(factorial(1'000)));
  EXPECT_REFUSED(out_of_range, "0 to 5", of.shard(0, 4).unrank(6));
  EXPECT_REFUSED(out_of_range, "no arrangements", space::permutations(3, 5).unrank(0));

  row buffer(8, 9);
  EXPECT_REFUSED(out_of_range, "index 24", of.fill(23, buffer));
  EXPECT_REFUSED(out_of_range, "index 25", of.fill(25, row{}));
  EXPECT_REFUSED(out_of_range, "index 30",
                 of.unrank_many(std::array<std::uint64_t, 2>{0, 30}, buffer));
  EXPECT_EQ(buffer, row(8, 9));
}

TEST(bad_input, a_row_outside_the_space) {
  for (const auto& each : every_kind(4, {4})) {
    EXPECT_REFUSED(invalid_argument, "has 3 entries, but must have 4", each.value.rank({0, 1, 2}));
    EXPECT_REFUSED(invalid_argument, "entry 4", each.value.rank({4, 0, 1, 2})) << each.name;
  }
  EXPECT_REFUSED(invalid_argument, "entry 1 twice", space::permutations(4).rank({0, 1, 1, 3}));
  EXPECT_REFUSED(invalid_argument, "entry 7 twice",
                 space::permutations(4'000'000'000, 2).rank({7, 7}));
  EXPECT_REFUSED(invalid_argument, "symbol 1 more than its count of 1",
                 space::distinct({2, 1}).rank({1, 1, 0}));
  EXPECT_REFUSED(invalid_argument, "symbol 1 more", space::distinct({2, 1}, 2).rank({1, 1}));
  EXPECT_REFUSED(invalid_argument, "entry 1 twice", space::combinations(4, 2).rank({1, 1}));
  EXPECT_REFUSED(invalid_argument, "symbol 1 more",
                 space::distinct_combinations({2, 1}, 2).rank({1, 1}));
  EXPECT_REFUSED(invalid_argument, "entry 2 at position 1", space::product({3, 2}).rank({2, 2}));
  EXPECT_REFUSED(invalid_argument, "position 2", space::derangements(3).rank({1, 0, 2}));
  EXPECT_REFUSED(invalid_argument, "no arrangements", space::derangements(1).rank({0}));
  EXPECT_REFUSED(invalid_argument, "true index 5",
                 space::permutations(3).slice(0, 3).rank({2, 1, 0}));
  EXPECT_REFUSED(invalid_argument, "true index 1",
                 space::permutations(3).stride(2).rank({0, 2, 1}));
}

TEST(bad_input, a_buffer_that_does_not_fit) {
  const space of = space::permutations(257);
  std::vector<std::uint8_t> narrow(257);
  std::array<std::uint64_t, 1> one{};
  const std::string too_narrow = "holds positions up to 255, but these go up to 256";
  EXPECT_REFUSED(invalid_argument, too_narrow, of.unrank(0, narrow));
  EXPECT_REFUSED(invalid_argument, too_narrow, of.fill(0, narrow));
  EXPECT_REFUSED(invalid_argument, too_narrow, of.unrank_many(one, narrow));
  EXPECT_REFUSED(invalid_argument, too_narrow, of.random(generator(1), narrow));
  EXPECT_REFUSED(invalid_argument, too_narrow, for_each<std::uint8_t>(of, [](auto) {}));
  EXPECT_REFUSED(invalid_argument, "256 entries", of.unrank(0, row(256)));
  EXPECT_REFUSED(invalid_argument, "whole number of rows", of.fill(0, row(300)));
  EXPECT_REFUSED(invalid_argument, "0 rows of 257", of.rank_many(identity(257), {}));
  EXPECT_REFUSED(out_of_range, "row 0: its index", of.rank_many(of.unrank(integer{1} << 64), one));
}

TEST(bad_input, sizes_and_orders) {
  EXPECT_REFUSED(invalid_argument, "k is -1", space::permutations(3, -1));
  EXPECT_REFUSED(invalid_argument, "is -3", space::permutations(-3));
  EXPECT_REFUSED(invalid_argument, "count is -2", space::distinct(std::vector{1, -2}));
  EXPECT_REFUSED(invalid_argument, "any k are lexicographic, swap-remove",
                 space::permutations(4, 2, order::heap));
  EXPECT_REFUSED(invalid_argument, "'sideways' is not an order", parse_order("sideways"));
  EXPECT_EQ(parse_order("reverse_colex"), order::reverse_colex);
}

TEST(bad_input, shuffled_ranges) {
  const shuffled_range order(10, 1);
  std::array<std::uint64_t, 2> two{0, 10};
  EXPECT_REFUSED(invalid_argument, "n is -1", shuffled_range(-1, 0));
  EXPECT_REFUSED(out_of_range, "index 10", order[10]);
  EXPECT_REFUSED(out_of_range, "index -1", order[-1]);
  EXPECT_REFUSED(out_of_range, "index 0", shuffled_range(0, 1)[0]);
  EXPECT_REFUSED(invalid_argument, "10 is not one of", order.index_of(10));
  EXPECT_REFUSED(out_of_range, "index 10", order.fill(9, two));
  EXPECT_REFUSED(out_of_range, "index 10", order.take(two, two));
  EXPECT_REFUSED(out_of_range, "64 unsigned bits", shuffled_range(factorial(50), 1).fill(0, two));
}

TEST(bad_input, slices_and_draws) {
  const space of = space::permutations(3);
  EXPECT_REFUSED(out_of_range, "slice 2 to 7", of.slice(2, 7));
  EXPECT_REFUSED(out_of_range, "slice 3 to 2", of.slice(3, 2));
  EXPECT_REFUSED(out_of_range, "shard 4", of.shard(4, 4));
  EXPECT_REFUSED(invalid_argument, "shards is 0", of.shard(0, 0));
  EXPECT_REFUSED(invalid_argument, "step is 0", of.stride(0));
  EXPECT_REFUSED(out_of_range, "no arrangements", space::derangements(1).random());
  EXPECT_REFUSED(out_of_range, "no arrangements", of.slice(2, 2).random());
  EXPECT_REFUSED(invalid_argument, "more than the 6", of.sample(7));
  EXPECT_REFUSED(invalid_argument, "is -1", of.sample(-1));
}

}  // namespace
}  // namespace permdex::test
