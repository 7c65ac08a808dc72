#include <atomic>
#include <cstdlib>
#include <new>

#include "../sized_spaces.hpp"
#include "support.hpp"

namespace {
std::atomic<std::size_t> allocated_bytes = 0;
}  // namespace

[[gnu::noinline]] void* operator new(std::size_t size) {
  allocated_bytes += size;
  if (void* memory = std::malloc(std::max<std::size_t>(size, 1))) return memory;
  throw std::bad_alloc();
}
[[gnu::noinline]] void operator delete(void* memory) noexcept {
  std::free(memory);
}
[[gnu::noinline]] void operator delete(void* memory, std::size_t /*size*/) noexcept {
  std::free(memory);
}

namespace permdex::test {
namespace {

template <class Action>
std::size_t bytes_for(Action action) {
  // Picking the kernels allocates, once in a program.
  static_cast<void>(detail::kernels::active());
  const std::size_t before = allocated_bytes;
  action();
  return allocated_bytes - before;
}

TEST(allocation, is_noticed) {
  EXPECT_GT(bytes_for([] { EXPECT_GT(factorial(100), 0); }), 0);
}

TEST(allocation, none_for_64_bit_integers) {
  integer value = UINT64_MAX;
  EXPECT_EQ(
      bytes_for([&] { value = ((value * value / UINT64_MAX) - 5 + factorial(20)) % UINT64_MAX; }),
      0);
  EXPECT_EQ(value, factorial(20) - 5);
}

TEST(allocation, none_to_unrank_when_the_count_fits_64_bits) {
  std::vector<named_space> spaces = every_kind(20, {9, 20});
  spaces.push_back({"sparse", space::permutations(4'000'000'000, 2)});
  spaces.push_back({"sparse swap", space::permutations(4'000'000'000, 2, order::swap_remove)});
  spaces.push_back({"circular", space::circular(21)});
  spaces.push_back({"wide", space::distinct({5'000, 2})});
  for (const named_space& each : spaces) {
    row buffer(each.value.width());
    EXPECT_EQ(bytes_for([&] { each.value.unrank(each.value.count() / 3, buffer); }), 0)
        << each.name;
  }
}

TEST(allocation, none_to_step_through_rows_up_to_32) {
  const row items = identity(32);
  row pairs = items;
  for (std::uint32_t& item : pairs) item /= 2;
  std::vector views{distinct_permutations(pairs), distinct_permutations(pairs, 20),
                    derangements(items), circular_permutations(items), permutations(items, 5)};
  for (const order which : all_orders()) views.push_back(permutations(items, which));
  for (const auto& all : views) {
    auto it = all.begin();
    calculator calc(all);
    std::size_t entries = 0;
    EXPECT_EQ(bytes_for([&] {
                for (int i = 0; i < 3'000 && it != all.end(); ++i)
                  entries += (*it++).size() + calc.next().value().size();
                for (int i = 0; i < 3'000; ++i)
                  entries += (*--it).size() + calc.prev().value().size();
              }),
              0);
    EXPECT_EQ(entries, 12'000 * all.positions().width());
  }
}

TEST(allocation, one_jump_builds_no_table_but_many_do) {
  for (const sized::example& each : sized::everyday()) {
    const space of = each.make();
    const integer middle = of.count() / 2;
    // Rook polynomials are multiplied out at each place.
    const std::size_t most = each.name.ends_with("displaced") ? 100'000 : 20'000;
    EXPECT_LT(bytes_for([&] { EXPECT_EQ(of.rank(of.unrank(middle)), middle); }), most) << each.name;
  }
  const space of = space::derangements(12);
  const std::vector<std::uint64_t> indexes(10'000);
  row buffer(indexes.size() * of.width());
  const std::size_t table = bytes_for([&] { of.unrank_many(indexes, buffer); });
  EXPECT_GT(table, 100'000);
  EXPECT_LT(table, limits::table_bytes);
  EXPECT_EQ(bytes_for([&] { of.unrank_many(indexes, buffer); }), 0);
}

TEST(allocation, little_for_few_of_very_many) {
  for (const order which : {order::lexicographic, order::swap_remove}) {
    const auto use = [&] {
      const space of = space::permutations(4'000'000'000, 5, which);
      EXPECT_EQ(of.rank(of.unrank(1)), 1);
      EXPECT_EQ(list(of.slice(0, 100)).size(), 100);
      EXPECT_EQ(of.sample(10).size(), 10);
    };
    EXPECT_LT(bytes_for(use), 100'000);
  }
}

}  // namespace
}  // namespace permdex::test
