// What a walk goes by as it lengthens: steps, a small table of tails, and then larger ones. The
// times that pay for those are made up here.

#include <chrono>

#include "agreement.hpp"
#include "counting/tail_tables.hpp"
#include "space/selection.hpp"
#include "support.hpp"

namespace permdex::test {
namespace {

using walk_tables = each_instruction_set;
FOR_EACH_INSTRUCTION_SET(walk_tables);

void expect_rows_of(const detail::tail_table& table, const space& of) {
  const tables none(tables::never);
  const std::uint64_t size = (table.end - table.first).to_uint64();
  for (const std::uint64_t own : {std::uint64_t{0}, size / 2, size - 1}) {
    row found(of.width());
    table.rows->fill(own, true, found.data(), 1);
    EXPECT_EQ(found, of.unrank(table.first + own));
  }
}

TEST_P(walk_tables, steps_agree_with_their_twin_on_both_sides_of_64_symbols) {
  for (const std::uint32_t n : {9, 63, 64, 65}) {
    for (const space& of :
         {space::permutations(n).where({rule::before({n - 1, 1}), rule::apart(0, 2)}),
          space::permutations(n, 3).where({rule::no_mirrors()}),
          space::permutations_with_replacement(n, 4).where({rule::apart(n - 1, 0)}),
          space::distinct(row(n, 2), 4).where({rule::no_equal_neighbours()})}) {
      for (const integer& first : {integer{0}, of.count() / 3, of.count() - 150}) {
        const row found = filled<std::uint32_t>(of, first, 150);
        const tables none(tables::never);
        EXPECT_EQ(found, filled<std::uint32_t>(of, first, 150)) << n;
      }
    }
  }
}

TEST_P(walk_tables, a_table_comes_when_it_is_paid_for_and_gives_way_to_a_better_one) {
  using namespace std::chrono_literals;
  const space of = space::derangements(24);
  const detail::selection& selected = detail::space_access::rows(of);
  const integer index = of.count() / 3;
  const auto after = [&](detail::tail_tables::duration spent) {
    return selected.source().tails()->find(selected.whole(), index, nullptr, {8'192, spent, {}});
  };
  EXPECT_FALSE(after(1ms));
  const auto draft = after(15ms);
  ASSERT_TRUE(draft && draft->has(index));
  EXPECT_LE(draft->allowance, 1'001us);
  expect_rows_of(*draft, of);
  EXPECT_EQ(after(1ms), draft);

  const auto full = after(1h);
  ASSERT_TRUE(full && full->has(index));
  EXPECT_EQ(full->allowance, detail::tail_table::full_allowance);
  expect_rows_of(*full, of);
  EXPECT_EQ(after(1h), full);
}

TEST_P(walk_tables, a_table_of_any_size_knows_where_it_starts) {
  using namespace std::chrono_literals;
  const tables forced(tables::at_once);
  for (const space& of :
       {make_space("lexicographic; before 0 1; apart 2 3", "24", 24),
        make_space("distinct; no_equal_neighbours", "9,9,9,9", 36),
        make_space("with-replacement; max_run 1", "9", 30),
        space::circular(23).where({rule::no_mirrors()}), space::combinations(70, 35)}) {
    const detail::rule_set rules(detail::space_access::rows(of).shape());
    const integer index = of.count() / 7;
    const row at_index = of.unrank(index);
    detail::tail_depth depth;
    for (const auto allowance : {200us, 2'000us}) {
      const auto table = detail::make_tail_table(rules, at_index, index, allowance, depth);
      ASSERT_TRUE(table && table->has(index));
      expect_rows_of(*table, of);
    }
  }
}

TEST_P(walk_tables, a_failure_to_grow_does_not_hold_back_a_larger_allowance) {
  using namespace std::chrono_literals;
  const tables forced(tables::at_once);
  const space of = space::derangements(40, 24);
  const detail::rule_set rules(detail::space_access::rows(of).shape());
  const integer index = of.count() / 3;
  detail::tail_depth depth;
  const auto size_within = [&](detail::tail_table::duration allowance) {
    return detail::make_tail_table(rules, of.unrank(index), index, allowance, depth)->size();
  };
  double small = 0;
  for (int tries = 0; tries < 5; ++tries) small = size_within(1ms);
  ASSERT_GT(depth.until_growth, 0s);
  EXPECT_EQ(size_within(1'900us), small);
  EXPECT_GT(size_within(detail::tail_table::full_allowance), small);
}

TEST_P(walk_tables, a_long_walk_gets_a_table_of_tails) {
  const tables forced(tables::at_once);
  const space of = space::derangements(40);
  const detail::selection& selected = detail::space_access::rows(of);
  const auto table = selected.source().tails()->find(selected.whole(), of.count() / 3);
  ASSERT_TRUE(table && table->has(of.count() / 3));
  EXPECT_GT(table->end - table->first, 10'000'000);
}

TEST_P(walk_tables, a_walk_among_many_items_goes_from_one_small_table_to_the_next) {
  const space of = space::permutations(250, 10).where({rule::apart(3, 5)});
  const integer first = of.count() / 3;
  constexpr std::size_t count = 200'000;
  std::vector<std::uint8_t> filled(count * of.width());
  {
    const tables forced(tables::at_once);
    const detail::selection& selected = detail::space_access::rows(of);
    ASSERT_LT(selected.source().tails()->find(selected.whole(), first)->end, first + (count / 2));
    of.fill(first, filled);
  }
  for (std::size_t at = 0; at < count; at += 997) {
    const auto found = std::span{filled}.subspan(at * of.width(), of.width());
    ASSERT_TRUE(std::ranges::equal(found, of.unrank(first + at))) << at;
  }
}

}  // namespace
}  // namespace permdex::test
