// The suite that every order and family shares: every way to reach a row gives the same row.

#include <algorithm>
#include <set>

#include "agreement.hpp"
#include "families/completions.hpp"
#include "support.hpp"

namespace permdex::test {
namespace {

using agreement = each_instruction_set;
FOR_EACH_INSTRUCTION_SET(agreement);

TEST_P(agreement, exhaustive_to_8_items) {
  for (std::uint32_t n = 0; n <= 8; ++n) {
    for (const auto& [name, of] : every_kind(n, identity(n + 2))) {
      EXPECT_EQ(disagreement(of, 0, of.count().to_uint64(), 1), "") << name;
    }
  }
}

TEST_P(agreement, filling_from_every_offset) {
  for (std::uint32_t n = 1; n <= 8; ++n) {
    for (const auto& [name, of] : every_kind(n, identity(n + 1))) {
      const rows all = list(of);
      const row expected = packed(all);
      for (std::size_t first = 0; first < all.size(); ++first) {
        const row got =
            filled<std::uint8_t>(of, first, std::min(all.size() - first, 12 + (first % 23)));
        ASSERT_TRUE(
            std::ranges::equal(got, std::span{expected}.subspan(first * of.width(), got.size())))
            << name << " from " << first;
      }
    }
  }
}

TEST_P(agreement, at_the_seams_of_size) {
  generator source(2026);
  for (const std::uint32_t n : {12, 13, 16, 17, 20, 21, 32, 33, 64, 65, 127, 128, 256, 257}) {
    for (const named_space& each : every_kind(n, {1, 2, 5, std::min(n - 1, 40U), n})) {
      SCOPED_TRACE(each.name);
      const space& of = each.value;
      EXPECT_EQ(disagreement_near(of, 0, 40), "");
      EXPECT_EQ(disagreement_near(of, of.count(), 40), "");
      for (int trial = 0; trial < 2; ++trial) {
        const std::size_t count = 1 + (source() % 900);
        EXPECT_EQ(disagreement_near(of, any_index(of.count(), source), count), "");
      }
    }
  }
}

TEST_P(agreement, at_the_seams_of_the_index) {
  generator source(2026);
  for (const std::uint32_t n : {13, 19, 20, 21, 22, 33, 70}) {
    for (const named_space& each : every_kind(n, {11, n})) {
      SCOPED_TRACE(each.name);
      for (const std::size_t bits : {32, 53, 63, 64}) {
        const integer seam = integer{1} << bits;
        if (seam > each.value.count()) continue;
        for (int trial = 0; trial < 2; ++trial)
          EXPECT_EQ(disagreement_near(each.value, seam + (source() % 40) - 20, 60), "");
      }
    }
  }
}

TEST_P(agreement, across_the_longest_carry) {
  for (const std::uint32_t n : {9, 40, 513}) {
    for (const order which : all_orders()) {
      EXPECT_EQ(disagreement_near(space::permutations(n, which), factorial(n - 1), 30), "") << n;
      EXPECT_EQ(disagreement_near(space::permutations(n, which), factorial(n) / 2, 30), "") << n;
    }
  }
}

TEST_P(agreement, across_whole_groups_of_blocks) {
  generator source(2);
  for (const std::uint32_t n : {9, 16, 17, 32, 33}) {
    for (const order which : all_orders()) {
      const space of = space::permutations(n, which);
      EXPECT_EQ(disagreement(of, any_index(of.count() / 2, source), 12'000, 500), "") << n;
    }
  }
}

TEST_P(agreement, few_of_many) {
  generator source(3);
  for (const order which : {order::lexicographic, order::swap_remove}) {
    for (const std::uint32_t n : {45U, 258U, 600U, 32'767U, 32'768U, 65'537U, 4'294'967'295U}) {
      for (const std::uint32_t k : {1, 2, 3, 40, 129, 513}) {
        if (k > n) continue;
        const space of = space::permutations(n, k, which);
        for (const integer& index : {of.count() / n, any_index(of.count(), source), of.count()}) {
          EXPECT_EQ(disagreement_near(of, index, k < 100 ? 600 : 20), "") << k << " of " << n;
        }
      }
    }
  }
}

TEST_P(agreement, choices_and_products_of_many) {
  generator source(4);
  for (const std::uint32_t n : {26U, 52U, 256U, 257U, 70'000U, 4'000'000'000U}) {
    for (const std::uint32_t k : {1, 3, 7, 20}) {
      for (const space& of : {space::combinations(n, k), space::combinations_with_replacement(n, k),
                              space::permutations_with_replacement(n, k)}) {
        for (const integer& index : {integer{0}, any_index(of.count(), source), of.count()})
          EXPECT_EQ(disagreement_near(of, index, k < 20 ? 700 : 60), "") << k << " of " << n;
      }
    }
  }
}

TEST_P(agreement, long_rows_of_a_multiset_with_many_different_counts) {
  generator source(5);
  for (const std::uint32_t symbols : {3, 6, 12, 45}) {
    row counts;
    while (counts.size() < symbols) counts.push_back(source() % (symbols < 10 ? 60 : 20));
    const space of = space::distinct(counts, 40);
    // The rows that start with a symbol are those of the multiset without it.
    integer before;
    for (std::uint32_t first = 0; first < symbols; ++first) {
      if (counts[first] == 0) continue;
      row rest = counts;
      --rest[first];
      const space shorter = space::distinct(rest, 39);
      const integer index = any_index(shorter.count(), source);
      EXPECT_EQ(of.unrank(before + index), packed(rows{{first}, shorter.unrank(index)}));
      EXPECT_EQ(disagreement_near(of, before, 4), "");
      before += shorter.count();
    }
    EXPECT_EQ(of.count(), before);
    EXPECT_EQ(of.count(), detail::count_words(counts, 40)[40]);
  }
}

TEST_P(agreement, slices_shards_strides_and_shuffles) {
  for (const auto& [name, of] : every_kind(6, {3, 6})) {
    SCOPED_TRACE(name);
    if (of.count() < 7) continue;
    const rows all = list(of);
    rows joined;
    for (int i = 0; i < 7; ++i) std::ranges::copy(list(of.shard(i, 7)), std::back_inserter(joined));
    EXPECT_EQ(joined, all);
    for (const space& part : {of.stride(3), of.stride(29), of.reversed().shard(1, 3).stride(2),
                              of.shuffled(5), of.shard(0, 2).shuffled(5).reversed().shuffled(6)}) {
      const rows some = list(part);
      EXPECT_EQ(disagreement(part, 0, some.size(), 1), "");
      EXPECT_EQ(std::set(some.begin(), some.end()).size(), part.count());
      for (std::size_t r = 0; r < some.size(); ++r) {
        ASSERT_EQ(some[r], all[part.true_index(r).to_uint64()]);
      }
    }
    EXPECT_EQ(of.stride(3).true_index(2), 6);
  }
  EXPECT_EQ(disagreement_near(space::permutations(52).shuffled(1).shard(3, 4), factorial(40), 50),
            "");
}

}  // namespace
}  // namespace permdex::test
