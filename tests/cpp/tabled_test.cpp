// A space with its tables beside the same space without them.

#include <algorithm>
#include <map>

#include "../sized_spaces.hpp"
#include "agreement.hpp"
#include "support.hpp"

namespace permdex::test {
namespace {

/// Rows from all over the space, by each way that a table serves, or else by `plain`.
rows rows_by_every_way(const space& of, plain_jumps* plain = nullptr) {
  generator source(1);
  rows found;
  const auto add = [&](const space& part, const integer& first, std::size_t count, auto fill) {
    found.push_back(plain == nullptr ? fill(part, first, count) : row{});
    for (std::size_t r = 0; plain != nullptr && r < count; ++r)
      std::ranges::copy((*plain)(part.true_index(first + r)), std::back_inserter(found.back()));
  };
  for (const space& part :
       {of, of.reversed(), of.stride(7), of.stride(50).reversed(), of.shuffled(3)}) {
    const std::size_t count = detail::at_most(part.count(), 1'100);
    add(part, any_index(part.count() - count + 1, source), count, filled<std::uint32_t>);
    add(part, part.count() - count, count, filled<std::uint8_t>);
  }
  return found;
}

rows rows_without_tables(const std::function<space()>& make) {
  plain_jumps plain(make);
  return make().empty() ? rows{} : rows_by_every_way(make(), &plain);
}

void expect_tables_agree(const std::function<space()>& make, const rows* known = nullptr) {
  const rows expected = known == nullptr ? rows_without_tables(make) : *known;
  if (expected.empty()) return;
  const space of = prepared(make());
  EXPECT_TRUE(rows_by_every_way(of) == expected);
  EXPECT_EQ(of.random(generator(1)), make().random(generator(1)));
  for (const integer& index : {integer{0}, of.count() / 3, of.count()})
    EXPECT_EQ(disagreement_near(of, index, 300), "");
}

using tabled = each_instruction_set;
FOR_EACH_INSTRUCTION_SET(tabled);

TEST_P(tabled, everyday_spaces) {
  for (const sized::example& each : sized::everyday()) {
    SCOPED_TRACE(each.name);
    // A tally is slow without its tables, so those rows are made once for all instruction sets.
    static std::map<std::string, rows> plain;
    if (!plain.contains(each.name)) plain[each.name] = rows_without_tables(each.make);
    expect_tables_agree(each.make, &plain[each.name]);
  }
}

TEST_P(tabled, each_order_at_each_size) {
  for (std::uint32_t n = 0; n <= 17; ++n) {
    for (const order which : all_orders()) {
      SCOPED_TRACE(std::string(order_name(which)) + " " + std::to_string(n));
      expect_tables_agree([=] { return space::permutations(n, which); });
    }
  }
}

TEST_P(tabled, every_row_of_each_small_space) {
  for (std::uint32_t n = 0; n <= 7; ++n) {
    for (const auto& [name, of] : every_kind(n, identity(n + 1)))
      EXPECT_EQ(disagreement(prepared(of), 0, of.count().to_uint64(), 1), "") << name;
  }
}

TEST_P(tabled, at_the_edges_of_what_a_table_serves) {
  expect_tables_agree([] { return space::distinct({32, 32}); });
  expect_tables_agree([] { return space::distinct({63, 2}); });
  expect_tables_agree([] { return space::distinct({1, 1, 1, 1, 1}, 3); });
  expect_tables_agree([] { return space::distinct_combinations({1, 1, 4, 1, 2}, 3); });
  expect_tables_agree([] { return space::combinations(256, 3); });
  expect_tables_agree(
      [] { return space::permutations_with_replacement(2, 64).where({rule::apart(1, 1)}); });
  expect_tables_agree(
      [] { return space::permutations_with_replacement(2, 64).where({rule::include({1})}); });
}

TEST_P(tabled, a_row_outside_the_space_is_still_refused) {
  generator source(2);
  for (const sized::example& each : sized::everyday()) {
    const space of = prepared(each.make());
    for (int trial = 0; trial < 40; ++trial) {
      row entries = packed(rows{of.random(source), of.random(source)});
      const row wrong{entries[0], of.symbols(), entries[0] + 16, entries[1] + 256};
      entries[1 + (source() % (of.width() - 1))] = wrong[trial % 4];
      std::vector<std::uint64_t> indexes(2);
      try {
        of.rank_many(entries, indexes);
      } catch (const std::invalid_argument&) {
        continue;
      }
      EXPECT_TRUE(
          std::ranges::is_permutation(of.unrank(indexes[0]), std::span{entries}.first(of.width())))
          << each.name;
    }
  }
}

}  // namespace
}  // namespace permdex::test
