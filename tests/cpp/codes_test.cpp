#include <numeric>

#include "support.hpp"

namespace permdex::test {
namespace {

/// The quadratic rule from the earlier-and-greater code to the Lehmer code. Read backward, it is
/// also the rule the other way.
row convert_directly(const row& code) {
  row other(code.size());
  for (std::size_t j = 0; j < code.size(); ++j) {
    std::uint32_t left = code[j];
    for (std::size_t i = j; i-- > 0;) {
      if (code[i] >= left) continue;
      ++other[i];
      --left;
    }
  }
  return other;
}

row backward(const row& code) {
  return {code.rbegin(), code.rend()};
}

void expect_codes_agree(const row& permutation) {
  const row f = greater_code(permutation);
  const row g = lehmer_code(permutation);
  ASSERT_EQ(greater_to_lehmer(f), g);
  ASSERT_EQ(lehmer_to_greater(g), f);
  ASSERT_EQ(convert_directly(f), g);
  ASSERT_EQ(backward(convert_directly(backward(g))), f);
  ASSERT_EQ(from_greater_code(f), permutation);
  ASSERT_EQ(from_lehmer_code(g), permutation);
  ASSERT_EQ(from_codes(g, f), permutation);
  ASSERT_EQ(std::reduce(f.begin(), f.end()), std::reduce(g.begin(), g.end()));
  ASSERT_EQ(inverse(inverse(permutation)), permutation);
}

TEST(codes, digits) {
  EXPECT_EQ(index_to_digits(8, 4), parse_row("1 1 0 0"));
  EXPECT_EQ(index_to_digits(14, 4), parse_row("2 1 0 0"));
  EXPECT_EQ(index_to_digits(58, 5), parse_row("2 1 2 0 0"));
  const rows first_six = parse_rows("0 0 0;0 0 1;0 1 0;0 1 1;0 2 0;0 2 1");
  for (int index = 0; index < 6; ++index) {
    EXPECT_EQ(index_to_digits(index, 4, 3), first_six[index]);
    EXPECT_EQ(digits_to_index(first_six[index], 4), index);
  }
  EXPECT_EQ(index_to_digits(factorial(700) - 1, 700), backward(identity(700)));
  EXPECT_EQ(digits_to_index(backward(identity(700))), factorial(700) - 1);
}

TEST(codes, worked_example) {
  const row p = parse_row("9 6 4 2 0 3 8 5 7 1");
  EXPECT_EQ(greater_code(p), parse_row("0 1 2 3 4 3 1 3 2 8"));
  EXPECT_EQ(lehmer_code(p), parse_row("9 6 4 2 0 1 3 1 1 0"));
  EXPECT_EQ(inverse(p), parse_row("4 9 3 5 2 7 1 8 6 0"));
}

TEST(codes, convert_into_each_other_and_back) {
  for (int n = 0; n <= 7; ++n) {
    for (const row& each : list(space::permutations(n))) expect_codes_agree(each);
  }
  for (const int n : {64, 65, 512, 513, 2'000})
    expect_codes_agree(space::permutations(n).random(generator(n)));
}

TEST(codes, bad_input) {
  EXPECT_REFUSED(out_of_range, "0 to 23", index_to_digits(24, 4));
  EXPECT_REFUSED(out_of_range, "no arrangements", index_to_digits(0, 3, 5));
  EXPECT_REFUSED(invalid_argument, "-1", index_to_digits(0, 3, -1));
  EXPECT_REFUSED(invalid_argument, "place 1 is 2", digits_to_index(row{0, 2, 0}));
  EXPECT_REFUSED(invalid_argument, "only 2 items", digits_to_index(row{0, 0, 0}, 2));
  EXPECT_REFUSED(invalid_argument, "entry 1 twice", lehmer_code(row{1, 1}));
  EXPECT_REFUSED(invalid_argument, "entry 2", inverse(row{0, 2}));
  EXPECT_REFUSED(invalid_argument, "place 0 is 1", from_greater_code(row{1, 0}));
  EXPECT_REFUSED(invalid_argument, "needs 1", from_codes(row{1, 0}, row{0, 0}));
  EXPECT_REFUSED(invalid_argument, "same number", from_codes(row{1, 0}, row{0}));
}

TEST(codes, pool) {
  pool letters(std::vector<char>{'A', 'B', 'C', 'D', 'E'});
  const auto left = [&] { return std::string(letters.items().begin(), letters.items().end()); };
  const std::vector<std::string> pools{"ABCDE", "ABED", "ADE", "AD", "D", ""};
  std::string picks;
  for (const int digit : {2, 1, 2, 0, 0}) {
    picks += letters.take(digit);
    EXPECT_EQ(left(), pools[picks.size()]);
  }
  EXPECT_EQ(picks, "CBEAD");
  EXPECT_REFUSED(out_of_range, "slot 0", letters.take(0));
  for (std::size_t taken = 5; taken-- > 0;) {
    letters.undo();
    EXPECT_EQ(left(), pools[taken]);
  }
  EXPECT_REFUSED(out_of_range, "nothing to undo", letters.undo());

  pool positions(4);
  EXPECT_EQ(positions.take(1), 1);
  EXPECT_EQ(positions.take(1), 3);
  EXPECT_REFUSED(out_of_range, "slot -1", positions.take(-1));
}

}  // namespace
}  // namespace permdex::test
