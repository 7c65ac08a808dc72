// What a space builds as it is used: a diagram, a jump table, and tables for long walks.

#include <atomic>
#include <chrono>
#include <set>
#include <thread>

#include "agreement.hpp"

namespace permdex::test {
namespace {

using ladder = each_instruction_set;
FOR_EACH_INSTRUCTION_SET(ladder);

void expect_rows_of(const detail::walk_table& table, const space& of) {
  const std::uint64_t size = (table.end - table.first).to_uint64();
  for (const std::uint64_t own : {std::uint64_t{0}, size / 2, size - 1}) {
    row found(of.width());
    table.rows->fill(own, true, found.data(), 1);
    EXPECT_EQ(found, of.unrank(table.first + own));
  }
}

detail::walk_tables::table_ptr table_after(std::uint64_t steps, const space& of,
                                           const integer& index) {
  ladder_of(of)->walks()->earn(steps);
  return ladder_of(of)->walks()->find(index);
}

/// What does the jumps after each of many, and the table that each stretch of a long walk has.
std::vector<std::string> tables_built(const std::function<void()>& between_calls) {
  std::vector<std::string> history;
  const space small = make_space("distinct; no_equal_neighbours", "4,4,4,4", 16);
  for (std::uint64_t index = 0; index < 2'000; ++index) {
    static_cast<void>(small.unrank(index));
    history.emplace_back(small.jumps_by());
    if (index % 100 == 0) between_calls();
  }
  const space wide = make_space("lexicographic; before 0 1; apart 2 3", "24", 24);
  for (integer index = wide.count() / 3; history.size() < 2'030; index += 100'000) {
    filled<std::uint8_t>(wide, index, 100'000);
    const auto table = table_after(0, wide, index + 99'999);
    history.push_back(table ? table->first.to_string() + " " + table->end.to_string() : "none");
    between_calls();
  }
  return history;
}

TEST_P(ladder, the_same_calls_build_the_same_tables_under_any_load) {
  const std::vector<std::string> idle = tables_built([] {});
  EXPECT_EQ(idle[0], "run polynomials");
  EXPECT_EQ(idle[1'999], "jump table");
  EXPECT_GT(std::set(idle.begin() + 2'000, idle.end()).size(), 2);

  std::atomic<bool> is_done = false;
  std::vector<std::thread> load(2 * std::size_t{std::thread::hardware_concurrency()});
  for (std::thread& each : load) {
    each = std::thread([&] {
      while (!is_done) static_cast<void>(factorial(1'000));
    });
  }
  const auto busy = tables_built([] { std::this_thread::sleep_for(std::chrono::milliseconds(2)); });
  is_done = true;
  for (std::thread& each : load) each.join();
  EXPECT_EQ(busy, idle);
}

TEST_P(ladder, prepare_builds_the_quickest_rung_that_fits_and_keeps_the_method) {
  for (const auto& [kind, size, k, method, quickest] :
       {std::tuple{"lexicographic", "12", 12, "formula", "formula"},
        {"derangements", "12", 12, "formula", "jump table"},
        {"distinct; no_equal_neighbours", "4,4,4", 12, "run polynomials", "jump table"},
        {"distinct; no_equal_neighbours", "20,20,20,20", 80, "run polynomials", "decision diagram"},
        {"lexicographic; pin 0 1; pin 0 2", "5", 5, "formula", "formula"}}) {
    const space of = make_space(kind, size, k);
    EXPECT_EQ(of.jumps_by(), method) << kind;
    of.shard(0, 2).prepare();
    EXPECT_EQ(of.method(), method) << kind;
    EXPECT_EQ(of.jumps_by(), quickest) << kind;
  }
}

TEST_P(ladder, a_walk_goes_on_from_the_method_to_the_diagram) {
  const space of = make_space("distinct; no_equal_neighbours", "20,20,20,20", 80);
  const integer first = of.count() / 3;
  const row found = filled<std::uint32_t>(of, first, 3'000);
  EXPECT_EQ(of.jumps_by(), "decision diagram");
  for (std::size_t r = 0; r < 3'000; r += 7)
    ASSERT_TRUE(std::ranges::equal(std::span{found}.subspan(r * 80, 80), of.unrank(first + r)));
}

TEST_P(ladder, a_table_for_walks_comes_when_it_is_paid_for_and_gives_way_to_a_better_one) {
  const space of = space::derangements(24);
  const integer index = of.count() / 3;
  EXPECT_FALSE(table_after(detail::tuning::least_walk_table / 2, of, index));
  const auto draft = table_after(detail::tuning::least_walk_table, of, index);
  ASSERT_TRUE(draft && draft->has(index));
  expect_rows_of(*draft, of);
  EXPECT_EQ(table_after(1'000, of, index), draft);

  const auto full = table_after(detail::tuning::most_walk_table, of, index);
  ASSERT_TRUE(full && full->has(index));
  EXPECT_GT(full->end - full->first, 10'000'000);
  expect_rows_of(*full, of);
  EXPECT_EQ(table_after(detail::tuning::most_walk_table, of, index), full);
}

TEST_P(ladder, a_table_for_walks_of_any_size_knows_where_it_starts) {
  for (const space& of :
       {make_space("lexicographic; before 0 1; apart 2 3", "24", 24),
        make_space("distinct; no_equal_neighbours", "9,9,9,9", 36),
        make_space("with-replacement; max_run 1", "9", 30),
        space::circular(23).where({rule::no_mirrors()}), space::combinations(70, 35)}) {
    const integer index = of.count() / 7;
    for (const std::uint64_t steps : {100'000, 2'000'000}) {
      const auto table = table_after(steps, of, index);
      ASSERT_TRUE(table && table->has(index));
      expect_rows_of(*table, of);
    }
  }
}

TEST_P(ladder, a_walk_among_many_items_goes_from_one_small_table_to_the_next) {
  const space of = space::permutations(250, 10).where({rule::apart(3, 5)});
  const integer first = of.count() / 3;
  constexpr std::size_t count = 200'000;
  const auto table = table_after(1'000'000, of, first);
  ASSERT_TRUE(table && table->end < first + (count / 2));
  const row found = filled<std::uint8_t>(of, first, count);
  for (std::size_t r = 0; r < count; r += 997)
    ASSERT_TRUE(std::ranges::equal(std::span{found}.subspan(r * 10, 10), of.unrank(first + r)));
}

}  // namespace
}  // namespace permdex::test
