// Blocks of columns, beside the rows one at a time.

#include <atomic>
#include <mutex>

#include "../sized_spaces.hpp"
#include "agreement.hpp"
#include "support.hpp"

namespace permdex::test {
namespace {

using by_columns = each_instruction_set;
FOR_EACH_INSTRUCTION_SET(by_columns);

template <class T>
void add_rows(const permdex::columns<T>& block, rows& all) {
  const std::size_t first = block.first().to_uint64();
  all.resize(std::max(all.size(), first + block.rows()));
  for (std::size_t place = 0; place < block.width(); ++place) {
    for (std::size_t r = 0; r < block.rows(); ++r) all[first + r].push_back(block[place][r]);
  }
}

template <class T>
rows rows_by_columns(const space& of) {
  rows all;
  for_each_columns<T>(of, [&](const permdex::columns<T>& block) {
    EXPECT_EQ(block.first(), all.size());
    EXPECT_LE(block.rows(), block.most_rows);
    add_rows(block, all);
  });
  return all;
}

void expect_columns_agree(const space& of) {
  const rows expected = list(of);
  EXPECT_TRUE(rows_by_columns<std::uint32_t>(of) == expected);
  if (of.symbols() > 256) return;
  EXPECT_TRUE(rows_by_columns<std::uint8_t>(of) == expected);
  EXPECT_TRUE(rows_by_columns<std::uint16_t>(of) == expected);
}

TEST_P(by_columns, every_small_space) {
  for (const std::uint32_t n : {0, 1, 2, 5, 7}) {
    for (const auto& [name, of] : every_kind(n, {0, 1, 3, n})) {
      SCOPED_TRACE(name);
      expect_columns_agree(of.slice(0, detail::at_most(of.count(), 3'000)));
    }
  }
}

TEST_P(by_columns, parts_of_large_spaces) {
  for (const space& of :
       {space::permutations(12), space::permutations(40, order::heap), space::permutations(256),
        space::permutations(300), space::permutations(17, order::plain_changes),
        space::distinct({4, 4, 3, 3}), space::derangements(33), space::combinations(70'000, 3)}) {
    const space part = of.slice(of.count() / 3, (of.count() / 3) + 2'500);
    for (const space& each : {part, part.reversed(), part.stride(3), part.shuffled(1).slice(0, 70)})
      expect_columns_agree(each);
  }
}

TEST_P(by_columns, threads_stops_and_no_count) {
  const space of = space::permutations(8);
  std::mutex mutex;
  rows all;
  EXPECT_TRUE(parallel_for_each_columns<std::uint8_t>(
      of,
      [&](const auto& block) {
        const std::lock_guard lock(mutex);
        add_rows(block, all);
      },
      3));
  EXPECT_TRUE(all == list(of));
  EXPECT_FALSE(
      parallel_for_each_columns(of, [](const auto& block) { return block.first() < 9'000; }));

  const space uncounted = space::permutations(100).where(
      sized::each(100, [](auto i) { return rule::apart(i, ((i * 7) + 3) % 100); }));
  rows first;
  EXPECT_FALSE(for_each_columns(uncounted, [&](const auto& block) {
    add_rows(block, first);
    return false;
  }));
  EXPECT_EQ(first.at(0), uncounted.unrank(0));
  EXPECT_REFUSED(invalid_argument, "299",
                 for_each_columns<std::uint8_t>(space::permutations(300), [](const auto&) {}));
}

}  // namespace
}  // namespace permdex::test
