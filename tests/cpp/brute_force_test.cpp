// Each order and family beside its definition, written out as plainly as it can be.

#include <algorithm>
#include <set>

#include "support.hpp"

namespace permdex::test {
namespace {

/// The different prefixes of length k of every ordering of the sorted items.
rows prefixes(row items, std::size_t k) {
  std::set<row> found;
  do {
    found.emplace(items.begin(), items.begin() + static_cast<std::ptrdiff_t>(k));
  } while (std::ranges::next_permutation(items).found);
  return {found.begin(), found.end()};
}

void run_heap(row& slots, std::size_t m, const std::function<void()>& visit) {
  if (m <= 1) {
    visit();
    return;
  }
  run_heap(slots, m - 1, visit);
  for (std::size_t i = 0; i + 1 < m; ++i) {
    std::swap(slots[m - 1], slots[m % 2 == 0 ? i : 0]);
    run_heap(slots, m - 1, visit);
  }
}

rows plain_changes(std::uint32_t n) {
  if (n == 0) return {{}};
  rows all;
  bool leftward = true;
  for (const row& shorter : plain_changes(n - 1)) {
    for (std::uint32_t i = 0; i < n; ++i) {
      all.push_back(shorter);
      all.back().insert(all.back().begin() + (leftward ? n - 1 - i : i), n - 1);
    }
    leftward = !leftward;
  }
  return all;
}

/// Picks by the digits of an index, from a pool that `remove` takes an item out of.
template <class Remove>
row pick_by_digits(std::uint32_t n, std::uint32_t k, integer index, Remove remove) {
  row digits(k);
  for (std::uint32_t place = k; place-- > 0; index /= n - place) {
    digits[place] = static_cast<std::uint32_t>((index % (n - place)).to_uint64());
  }
  row left = identity(n);
  for (std::uint32_t& digit : digits) remove(left, std::exchange(digit, left[digit]));
  return digits;
}

void erase_slot(row& left, std::uint32_t slot) {
  left.erase(left.begin() + slot);
}

void swap_remove_slot(row& left, std::uint32_t slot) {
  left[slot] = left.back();
  left.pop_back();
}

TEST(brute_force, lexicographic_and_swap_remove) {
  for (std::uint32_t n = 0; n <= 7; ++n) {
    for (std::uint32_t k = 0; k <= n; ++k) {
      EXPECT_EQ(list(space::permutations(n, k)), prefixes(identity(n), k));
      std::size_t index = 0;
      for (const row& each : list(space::permutations(n, k, order::swap_remove))) {
        ASSERT_EQ(each, pick_by_digits(n, k, index++, swap_remove_slot));
      }
    }
  }
}

TEST(brute_force, long_rows_beside_divide_and_erase) {
  generator source(1);
  for (const auto& [n, k] : {std::pair{21U, 21U},
                             {32, 32},
                             {33, 33},
                             {52, 52},
                             {171, 171},
                             {512, 512},
                             {513, 513},
                             {3'000, 3'000},
                             {40'000, 100},
                             {40'000, 2'000},
                             {300'000, 700}}) {
    const space ordered = space::permutations(n, k);
    const integer index = any_index(ordered.count(), source);
    const row expected = pick_by_digits(n, k, index, erase_slot);
    EXPECT_EQ(ordered.unrank(index), expected) << k << " of " << n;
    EXPECT_EQ(ordered.rank(expected), index) << k << " of " << n;
    EXPECT_EQ(space::permutations(n, k, order::swap_remove).unrank(index),
              pick_by_digits(n, k, index, swap_remove_slot));
  }
}

TEST(brute_force, reverse_colex) {
  for (std::uint32_t n = 0; n <= 7; ++n) {
    integer index;
    for (const row& each : list(space::permutations(n, order::reverse_colex))) {
      integer sum;
      for (std::uint32_t i = 0; i < n; ++i) {
        sum +=
            factorial(i) * std::count_if(each.begin(), each.begin() + i,
                                         [&](std::uint32_t earlier) { return earlier > each[i]; });
      }
      ASSERT_EQ(sum, index++);
    }
  }
}

TEST(brute_force, heap_to_9_items) {
  for (std::uint32_t n = 0; n <= 9; ++n) {
    const space of = space::permutations(n, order::heap);
    const rows walked = list(of);
    row slots = identity(n);
    std::size_t index = 0;
    run_heap(slots, n, [&] {
      if (walked[index] == slots && of.unrank(index) == slots && of.rank(slots) == index) ++index;
    });
    EXPECT_EQ(index, factorial(n));
  }
}

TEST(brute_force, plain_changes) {
  for (std::uint32_t n = 0; n <= 7; ++n) {
    EXPECT_EQ(list(space::permutations(n, order::plain_changes)), plain_changes(n));
  }
}

TEST(brute_force, one_swap_a_step_after_a_jump) {
  generator source(2);
  for (const order which : {order::heap, order::plain_changes}) {
    const space of = space::permutations(101, which);
    for (int m = 1; m < 100; ++m) {
      const integer index = (any_index(of.count() / factorial(m) - 1, source) + 1) * factorial(m);
      const row before = of.unrank(index - 1);
      const row after = of.unrank(index);
      row moved;
      for (std::uint32_t i = 0; i < before.size(); ++i) {
        if (before[i] != after[i]) moved.push_back(i);
      }
      ASSERT_EQ(moved.size(), 2);
      EXPECT_TRUE(which == order::heap || moved[0] + 1 == moved[1]);
    }
  }
}

TEST(brute_force, myrvold_ruskey) {
  for (std::uint32_t n = 0; n <= 7; ++n) {
    std::size_t index = 0;
    for (const row& each : list(space::permutations(n, order::myrvold_ruskey))) {
      row slots = identity(n);
      for (std::size_t m = n, rest = index++; m > 0; rest /= m--)
        std::swap(slots[m - 1], slots[rest % m]);
      ASSERT_EQ(each, slots);
    }
  }
}

TEST(brute_force, distinct) {
  for (const row& counts :
       parse_rows(";0;4;3 1;1 3;0 2 0 2;2 2 2;1 4 3;1 1 1 1 1 1 1;3 1 2 1 2;7 7")) {
    row items;
    for (std::uint32_t symbol = 0; symbol < counts.size(); ++symbol) {
      items.insert(items.end(), counts[symbol], symbol);
    }
    for (std::size_t k = 0; k <= items.size(); ++k) {
      const space of = space::distinct(counts, k);
      const rows expected = prefixes(items, k);
      EXPECT_EQ(list(of), expected);
      for (std::size_t r = 0; r < expected.size(); ++r) ASSERT_EQ(of.unrank(r), expected[r]);
    }
  }
}

// With all counts 1 the answers are those of permutations, at sizes that brute force cannot reach.
TEST(brute_force, long_multisets_beside_permutations) {
  generator source(4);
  for (const auto& [n, k] : {std::pair{2'500U, 2'500U}, {90, 70}}) {
    const space plain = space::permutations(n, k);
    const space of = space::distinct(row(n, 1), k);
    for (const integer& index : {integer{0}, plain.count() / n, (plain.count() / n) - 1,
                                 any_index(plain.count(), source), plain.count() - 1}) {
      EXPECT_EQ(of.unrank(index), plain.unrank(index));
      EXPECT_EQ(of.rank(plain.unrank(index)), index);
    }
  }
}

// Leaving out the last entry of a whole multiset's row loses nothing.
TEST(brute_force, all_but_one_of_a_multiset) {
  generator source(5);
  const space whole = space::distinct({40, 3, 25, 0, 12});
  const space most = space::distinct({40, 3, 25, 0, 12}, 79);
  ASSERT_EQ(most.count(), whole.count());
  const integer index = any_index(whole.count(), source);
  row expected = whole.unrank(index);
  expected.pop_back();
  EXPECT_EQ(most.unrank(index), expected);
}

TEST(brute_force, k_of_a_derangement) {
  for (std::uint32_t n = 0; n <= 7; ++n) {
    for (std::uint32_t k = 0; k <= n; ++k) {
      rows deranged = prefixes(identity(n), k);
      std::erase_if(deranged, [&](const row& each) {
        return !std::ranges::equal(each, identity(k), std::not_equal_to{});
      });
      EXPECT_EQ(list(space::derangements(n, k)), deranged);
      EXPECT_EQ(space::derangements(n, k).count(), deranged.size());
    }
  }
  // The diagram shares no arithmetic with the closed form.
  const space closed = space::derangements(300, 12);
  const space counted = space::permutations(300, 12).where({rule::avoid(identity(12))});
  ASSERT_EQ(closed.count(), counted.count());
  EXPECT_EQ(closed.unrank(closed.count() / 77), counted.unrank(closed.count() / 77));
}

TEST(brute_force, derangements_and_circular) {
  for (std::uint32_t n = 0; n <= 8; ++n) {
    rows deranged = prefixes(identity(n), n);
    rows seated = deranged;
    std::erase_if(deranged, [&](const row& each) {
      return !std::ranges::equal(each, identity(n), std::not_equal_to{});
    });
    EXPECT_EQ(list(space::derangements(n)), deranged);
    std::erase_if(seated, [](const row& each) { return !each.empty() && each[0] != 0; });
    const space table = space::circular(n);
    EXPECT_EQ(list(table), seated);

    row turned;
    std::vector<std::uint64_t> expected;
    for (std::size_t r = 0; n > 0 && r < seated.size(); ++r) {
      std::ranges::rotate_copy(seated[r], seated[r].begin() + static_cast<int>(r % n),
                               std::back_inserter(turned));
      expected.push_back(r);
    }
    std::vector<std::uint64_t> ranks(expected.size());
    table.rank_many(turned, ranks);
    EXPECT_EQ(ranks, expected);
  }
}

/// Every row with entry p below sizes[p] that `keep` accepts, in order.
rows words_where(const row& sizes, const std::function<bool(const row&)>& keep) {
  rows all{{}};
  for (const std::uint32_t size : sizes) {
    rows longer;
    for (const row& start : all) {
      for (std::uint32_t entry = 0; entry < size; ++entry)
        longer.emplace_back(start).push_back(entry);
    }
    all = longer;
  }
  std::erase_if(all, std::not_fn(keep));
  return all;
}

TEST(brute_force, products_and_combinations) {
  const auto any = [](const row&) { return true; };
  for (const row& sizes : parse_rows(";0;3;2 3 2;1 1 1;4 0 2;1 5 1 3;300 2"))
    EXPECT_EQ(list(space::product(sizes)), words_where(sizes, any));
  for (std::uint32_t n = 0; n <= 6; ++n) {
    for (std::uint32_t k = 0; k <= 6; ++k) {
      const row sizes(k, n);
      EXPECT_EQ(list(space::permutations_with_replacement(n, k)), words_where(sizes, any));
      EXPECT_EQ(list(space::combinations_with_replacement(n, k)),
                words_where(sizes, [](const row& each) { return std::ranges::is_sorted(each); }));
      EXPECT_EQ(list(space::combinations(n, k)), words_where(sizes, [](const row& each) {
                  return std::ranges::adjacent_find(each, std::greater_equal{}) == each.end();
                }));
    }
  }
}

TEST(brute_force, distinct_combinations) {
  for (const row& counts : parse_rows(";0;4;2 2 1;0 2 0 3 0;1 1 1 1 1;5 1 3")) {
    for (std::uint32_t k = 0; k <= 6; ++k) {
      const space of = space::distinct_combinations(counts, k);
      const rows expected = words_where(row(k, of.symbols()), [&](const row& each) {
        return std::ranges::is_sorted(each) && std::ranges::all_of(each, [&](std::uint32_t symbol) {
                 return std::ranges::count(each, symbol) <= counts[symbol];
               });
      });
      EXPECT_EQ(list(of), expected);
      EXPECT_EQ(list(of.reversed().stride(1).reversed()), expected);
      for (std::size_t r = 0; r < expected.size(); ++r)
        ASSERT_EQ(of.rank(row(expected[r].rbegin(), expected[r].rend())), r);
    }
  }
}

// The two share no arithmetic.
TEST(brute_force, long_combinations_beside_those_of_a_multiset) {
  generator source(6);
  for (const auto& [n, k] :
       {std::pair{300U, 150U}, {5'000, 40}, {200, 195}, {3'000, 2}, {46, 44}, {52, 26}, {89, 45}}) {
    for (const bool repeats : {false, true}) {
      const space plain = space::distinct_combinations(row(n, repeats ? k : 1), k);
      const space of =
          repeats ? space::combinations_with_replacement(n, k) : space::combinations(n, k);
      for (const integer& index :
           {integer{0}, any_index(of.count(), source), of.count() - 2, of.count() - 1}) {
        row expected = plain.unrank(index);
        EXPECT_EQ(of.unrank(index), expected);
        std::ranges::reverse(expected);
        EXPECT_EQ(of.rank(expected), index);
      }
    }
  }
}

}  // namespace
}  // namespace permdex::test
