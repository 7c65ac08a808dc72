// Values from the definitions, from other libraries, and from the bug reports that those got.

#include "support.hpp"

namespace permdex::test {
namespace {

void expect_at(const space& of, const integer& index, const std::string& expected) {
  EXPECT_EQ(of.unrank(index), parse_row(expected));
  EXPECT_EQ(of.rank(parse_row(expected)), index);
}

TEST(known_values, published) {
  const auto table = read_table("published.tsv");
  ASSERT_EQ(table.size(), 90);
  for (const auto& line : table) {
    SCOPED_TRACE(line[0] + " " + line[1] + " at " + line[4]);
    const integer k(line[3]);
    expect_at(
        line[2].empty() ? make_space(line[0], line[1], k) : make_space("distinct", line[2], k),
        integer(line[4]), line[5]);
  }
}

TEST(known_values, each_order) {
  const auto expect_order = [](order which, const std::string& of_three, const std::string& far) {
    SCOPED_TRACE(order_name(which));
    EXPECT_EQ(list(space::permutations(3, which)), parse_rows(of_three));
    expect_at(space::permutations(10, which), 2'999'999, far);
  };
  expect_order(order::lexicographic, "0 1 2;0 2 1;1 0 2;1 2 0;2 0 1;2 1 0", "8 2 4 1 6 9 7 5 3 0");
  expect_order(order::reverse_colex, "0 1 2;1 0 2;0 2 1;2 0 1;1 2 0;2 1 0", "9 6 4 2 0 3 8 5 7 1");
  expect_order(order::swap_remove, "0 2 1;0 1 2;1 0 2;1 2 0;2 0 1;2 1 0", "8 2 3 1 7 4 5 9 6 0");
  expect_order(order::heap, "0 1 2;1 0 2;2 0 1;0 2 1;1 2 0;2 1 0", "4 2 1 6 9 0 8 5 3 7");
  expect_order(order::plain_changes, "0 1 2;0 2 1;2 0 1;2 1 0;1 2 0;1 0 2", "3 6 8 7 5 1 2 0 4 9");
  expect_order(order::myrvold_ruskey, "1 2 0;2 0 1;1 0 2;2 1 0;0 2 1;0 1 2", "0 8 7 3 4 6 1 5 2 9");
}

TEST(known_values, worked_examples) {
  expect_at(space::permutations(4), 8, "1 2 0 3");
  expect_at(space::permutations(4), 14, "2 1 0 3");
  EXPECT_EQ(list(space::permutations(4, 3).slice(0, 6)),
            parse_rows("0 1 2;0 1 3;0 2 1;0 2 3;0 3 1;0 3 2"));
  expect_at(space::permutations(5, order::swap_remove), 58, "2 1 4 0 3");
  EXPECT_EQ(list(space::permutations(4, order::heap).slice(0, 8)),
            parse_rows("0 1 2 3;1 0 2 3;2 0 1 3;0 2 1 3;1 2 0 3;2 1 0 3;3 1 0 2;1 3 0 2"));
}

TEST(known_values, families) {
  EXPECT_EQ(list(space::distinct({3, 1})), parse_rows("0 0 0 1;0 0 1 0;0 1 0 0;1 0 0 0"));
  EXPECT_EQ(list(space::distinct({1, 2}, 2)), parse_rows("0 1;1 0;1 1"));
  EXPECT_EQ(list(space::distinct({})), rows{row{}});
  EXPECT_EQ(space::distinct({1, 4, 4, 2}).count(), 34'650);
  EXPECT_EQ(space::distinct({3, 2, 3}, 4).count(), 70);
  const row deranged{1, 0, 1, 2, 9};
  for (int n = 0; n <= 4; ++n) EXPECT_EQ(space::derangements(n).count(), deranged[n]);
  expect_at(space::derangements(10), 1'000'000, "7 6 9 5 3 1 4 8 2 0");
  EXPECT_EQ(space::derangements(21).count(), integer("18795307255050944540"));
  EXPECT_EQ(space::circular(4).count(), 6);
  EXPECT_EQ(space::circular(0).count(), 1);
}

TEST(known_values, products_and_combinations) {
  EXPECT_EQ(space::product({2, 3, 2}).count(), 12);
  expect_at(space::product({2, 3, 2}), 7, "1 0 1");
  EXPECT_EQ(list(space::permutations_with_replacement(2, 2)), parse_rows("0 0;0 1;1 0;1 1"));
  expect_at(space::permutations_with_replacement(26, 8), 1'000'000'000, "0 3 6 4 7 19 24 12");
  expect_at(space::combinations(5, 3), 5, "0 3 4");
  expect_at(space::combinations(49, 6), 999'999, "0 8 13 25 30 36");
  expect_at(space::combinations_with_replacement(3, 2), 3, "1 1");
  EXPECT_EQ(list(space::distinct_combinations({2, 2, 1}, 3)),
            parse_rows("0 0 1;0 0 2;0 1 1;0 1 2;1 1 2"));
  EXPECT_EQ(shuffled_range(1'000'000'000, 7)[5], 555'470'391);
}

TEST(known_values, reports_that_other_libraries_got) {
  EXPECT_EQ(space::permutations(13).count(), 6'227'020'800);
  EXPECT_EQ(space::permutations(21).unrank(0), identity(21));
  expect_at(space::permutations(3), 1, "0 2 1");
  EXPECT_EQ(list(space::permutations(5, 0)), rows{row{}});
  EXPECT_EQ(list(space::permutations(0)), rows{row{}});
  EXPECT_EQ(list(space::permutations(3, 5)), rows{});
  EXPECT_EQ(space::permutations(1'000, 4).count(), 994'010'994'000);
  expect_at(space::permutations(4'000'000'000, 5), 1, "0 1 2 3 5");
}

}  // namespace
}  // namespace permdex::test
