#include <unordered_set>

#include "support.hpp"

namespace permdex::test {
namespace {

TEST(integer, converts_from_every_built_in_type) {
  EXPECT_EQ(integer(std::int8_t{-128}).to_string(), "-128");
  EXPECT_EQ(integer(INT64_MIN).to_string(), "-9223372036854775808");
  EXPECT_EQ(integer(UINT64_MAX).to_uint64(), UINT64_MAX);
  EXPECT_EQ(integer(~detail::uint128{0}).to_string(), "340282366920938463463374607431768211455");
  static_assert(!std::is_constructible_v<integer, double>);
}

TEST(integer, reads_and_writes_decimal) {
  EXPECT_EQ(integer("+007"), 7);
  EXPECT_EQ(integer("-0").to_string(), "0");
  const std::string deck = "80658175170943878571660636856403766975289505440883277824000000000000";
  EXPECT_EQ(factorial(52).to_string(), deck);
  EXPECT_EQ(integer("-" + deck), -factorial(52));
  for (const char* bad : {"", "-", "1.5", "1 2", "0x10", "1e3"}) {
    EXPECT_REFUSED(invalid_argument, "is not an integer", integer(bad));
  }
}

TEST(integer, factorial) {
  EXPECT_EQ(factorial(-3), 1);
  EXPECT_EQ(factorial(0), 1);
  EXPECT_EQ(factorial(25), integer("15511210043330985984000000"));
}

TEST(integer, never_wraps) {
  EXPECT_EQ(integer(UINT64_MAX) + 1, integer("18446744073709551616"));
  EXPECT_EQ(integer(0) - 1, -1);
  EXPECT_REFUSED(out_of_range, "18446744073709551616 does not fit", (integer(1) << 64).to_uint64());
  EXPECT_REFUSED(out_of_range, "-1 does not fit", integer(-1).to_uint64());
  EXPECT_REFUSED(domain_error, "by zero", integer(5) / 0);
}

TEST(integer, agrees_with_built_in_arithmetic) {
  const std::vector<detail::int128> values{0, 1, -1, 7, -7, INT64_MAX, INT64_MIN, 1LL << 32U};
  for (const auto a : values) {
    for (const auto b : values) {
      EXPECT_EQ(integer(a) + b, a + b);
      EXPECT_EQ(integer(a) - b, a - b);
      EXPECT_EQ(integer(a) * b, a * b);
      EXPECT_EQ(integer(a) <=> b, a <=> b);
      EXPECT_TRUE(b == 0 || (integer(a) / b == a / b && integer(a) % b == a % b));
    }
  }
}

TEST(integer, keeps_its_laws_across_the_ways_it_is_stored) {
  std::vector<integer> values;
  for (const std::size_t bits : {1, 63, 64, 128, 255, 256, 257, 320, 512, 1'000}) {
    for (const int offset : {-1, 0, 1}) {
      values.push_back((integer{1} << bits) + offset);
      values.push_back(-values.back());
    }
  }
  for (const integer& a : values) {
    EXPECT_EQ(integer(a.to_string()), a);
    EXPECT_EQ((a << 70) >> 70, a);
    integer twice = a;
    const integer& itself = twice;
    EXPECT_EQ(twice += itself, a * 2);
    EXPECT_EQ(twice -= itself, 0);
    for (const integer& b : values) {
      ASSERT_EQ(a + b - b, a);
      ASSERT_EQ((a / b * b) + (a % b), a);
      ASSERT_EQ(a * b / b, a);
      ASSERT_EQ(a < b, a - b < 0);
      ASSERT_EQ(std::hash<integer>{}(a + b - b), std::hash<integer>{}(a));
    }
  }
  EXPECT_EQ(std::unordered_set(values.begin(), values.end()).size(), values.size());
}

TEST(integer, bytes) {
  EXPECT_EQ(integer(258).to_bytes(3), (std::vector<std::uint8_t>{2, 1, 0}));
  EXPECT_EQ(integer::from_bytes(factorial(52).to_bytes(29)), factorial(52));
  EXPECT_REFUSED(out_of_range, "28 unsigned bytes", factorial(52).to_bytes(28));
  EXPECT_REFUSED(out_of_range, "-1 does not fit", integer(-1).to_bytes(8));
}

}  // namespace
}  // namespace permdex::test
