#include "support.hpp"

namespace permdex::test {
namespace {

std::string text_of(const std::optional<arrangement<char>>& found) {
  return found ? std::string(found->begin(), found->end()) : "none";
}

TEST(calculator, steps_both_ways) {
  calculator calc(std::string("ABCD"), 3);
  EXPECT_EQ(text_of(calc.prev()), "none");
  EXPECT_EQ(text_of(calc.next()), "ABC");
  EXPECT_EQ(text_of(calc.next()), "ABD");
  EXPECT_EQ(text_of(calc.prev()), "ABD");
  calc.set_next(23);
  EXPECT_EQ(text_of(calc.next()), "DCB");
  EXPECT_EQ(text_of(calc.next()), "none");
  EXPECT_EQ(calc.position(), calc.count());
  EXPECT_EQ(text_of(calc.prev()), "DCB");
  calc.reset();
  EXPECT_EQ(text_of(calc.next()), "ABC");
}

TEST(calculator, looking_and_failing_leave_it_where_it_was) {
  calculator calc("ABCD", 3);
  calc.set_next(5);
  EXPECT_EQ(text_of(calc.permutation_at(2)), "ACB");
  EXPECT_EQ(calc.random().size(), 3);
  EXPECT_EQ(calc.random(generator(1)), calc.random(generator(1)));
  EXPECT_REFUSED(out_of_range, "index 24", calc.set_next(24));
  EXPECT_REFUSED(out_of_range, "index -1", calc.set_next(-1));
  EXPECT_REFUSED(out_of_range, "index 99", calc.permutation_at(99));
  calculator copy = calc;
  EXPECT_EQ(text_of(calc.next()), "ADC");
  EXPECT_EQ(text_of(copy.next()), "ADC");
}

TEST(calculator, any_order_or_family) {
  calculator by_heap("ABC", order::heap);
  by_heap.set_next(2);
  EXPECT_EQ(text_of(by_heap.next()), "CAB");
  calculator repeats(distinct_permutations("AAB"));
  repeats.set_next(2);
  EXPECT_EQ(text_of(repeats.next()), "BAA");
  calculator empty_row("");
  EXPECT_EQ(text_of(empty_row.next()), "");
  EXPECT_EQ(text_of(empty_row.next()), "none");
  EXPECT_EQ(text_of(calculator(derangements("A")).next()), "none");
}

}  // namespace
}  // namespace permdex::test
