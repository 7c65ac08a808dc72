// Consecutive rows: for_each, range-for, fill and threads.

#include <memory>
#include <numeric>

#include <permdex/permdex.hpp>

#include "baselines.hpp"
#include "comparison.hpp"
#include "visitors.hpp"

namespace {

using permdex::space;
using byte_row = std::span<const std::uint8_t>;

const std::string next_permutation = "`std::next_permutation`";

template <class T>
std::vector<T> row_at(const space& rows, const permdex::integer& index) {
  const auto row = rows.unrank(index);
  return {row.begin(), row.end()};
}

template <class Visitor>
checksum by_for_each(const space& rows) {
  return [=] {
    std::uint64_t total = 0;
    permdex::for_each<std::uint8_t>(
        rows, [&](byte_row row) { total += Visitor{}(row.data(), row.size()); });
    return total;
  };
}

template <class Visitor>
void compare_for_each(const std::string& job, double target, const space& rows) {
  compare_sums(job, next_permutation, target, rows.count().to_uint64(), by_for_each<Visitor>(rows),
               [=] {
                 return baselines::next_permutation<Visitor>(row_at<std::uint8_t>(rows, 0),
                                                             rows.count().to_uint64());
               });
}

void compare_range_for(const std::string& job, const std::vector<int>& items, bool distinct) {
  const auto all = distinct ? permdex::distinct_permutations(std::vector(items))
                            : permdex::permutations(std::vector(items));
  const auto ours = [=] {
    const auto view =
        distinct ? permdex::distinct_permutations(items) : permdex::permutations(items);
    std::uint64_t total = 0;
    for (const auto& each : view) total += visitors::three_entries{}(each, each.size());
    return total;
  };
  compare_sums(job, next_permutation, 1, all.size(), ours, [=] {
    return baselines::next_permutation<visitors::three_entries>(items, all.size());
  });
}

/// About 240 kB of rows, which stay in the second-level cache, from an index that starts no block.
template <class T>
void compare_fill(const std::string& job, double target, const space& rows,
                  bool beside_memset = false) {
  const permdex::integer first = (rows.count() / 7) + 1;
  const std::size_t count = 240'000 / sizeof(T) / rows.width();
  const auto ours = std::make_shared<std::vector<T>>(count * rows.width());
  const auto theirs = std::make_shared<std::vector<T>>(*ours);
  // The k-of-n form keeps the unused items, sorted, after the row.
  std::vector<T> items = row_at<T>(rows, first);
  for (std::uint32_t item = 0; item < rows.symbols(); ++item) {
    if (std::ranges::count(items, item) == 0) items.push_back(static_cast<T>(item));
  }
  const auto fill = [=] { rows.fill(first, *ours); };
  const auto copy = [=] { baselines::next_permutation_and_copy<T>(items, rows.width(), *theirs); };
  const auto agree = [=] {
    copy();
    return *ours == *theirs;
  };
  add_comparison({job, next_permutation + " and copy", target, count, fill, copy, agree});
  if constexpr (sizeof(T) == 1) {
    if (!beside_memset) return;
    add_comparison(
        {job, "`memset`", 0.5, count, fill, [=] { baselines::set_bytes(*theirs); }, agree});
  }
}

void add_fill_sizes() {
  for (const std::uint32_t n :
       {12, 13, 16, 17, 20, 21, 32, 33, 64, 65, 127, 128, 256, 257, 512, 513}) {
    const space rows = space::permutations(n);
    const auto time = [&](const auto& buffer) {
      add_size("fill", n, buffer->size() / n, [=] { rows.fill(1'000, *buffer); });
    };
    if (n <= 256) {
      time(std::make_shared<std::vector<std::uint8_t>>(240'000 / n * n));
    } else {
      time(std::make_shared<std::vector<std::uint16_t>>(120'000 / n * n));
    }
  }
}

}  // namespace

void add_walking() {
  using visitors::three_entries;
  const space twelve = space::permutations(at_run_time(12));
  const std::string reads_three = "`for_each`, n = 12, visitor reads 3 entries";
  compare_for_each<three_entries>(reads_three, 3, twelve);
  compare_sums(reads_three, "Heap's algorithm", 0, twelve.count().to_uint64(),
               by_for_each<three_entries>(twelve),
               [=] { return baselines::heap<three_entries>(twelve.width()); });
  compare_for_each<visitors::two_words>("`for_each`, n = 12, visitor reads the row as 2 words", 3,
                                        twelve.shard(0, 12));
  compare_for_each<visitors::every_entry>("`for_each`, n = 12, visitor loops over the row", 0,
                                          twelve.shard(0, 12));
  compare_for_each<three_entries>("`for_each`, multiset 3+3+2+2+1+1", 1,
                                  space::distinct({3, 3, 2, 2, 1, 1}));

  std::vector<int> eleven(at_run_time(11));
  std::iota(eleven.begin(), eleven.end(), 0);
  compare_range_for("range-for, 11 `int`s", eleven, false);
  compare_range_for("range-for, multiset 3+3+2+2+1+1", {0, 0, 0, 1, 1, 1, 2, 2, 3, 3, 4, 5}, true);

  compare_fill<std::uint8_t>("`fill`, n = 12", 20, twelve, true);
  compare_fill<std::uint8_t>("`fill`, n = 20", 5, space::permutations(20));
  compare_fill<std::uint8_t>("`fill`, n = 52", 5, space::permutations(52));
  compare_fill<std::uint8_t>("`fill`, 5 of 20", 5, space::permutations(20, 5));
  compare_fill<std::uint32_t>("`fill`, n = 12, 32-bit elements", 5, twelve);
  compare_fill<std::uint8_t>("`fill`, multiset 10+10", 3, space::distinct({10, 10}));
  add_fill_sizes();

  const auto on_threads = [=](std::size_t threads) -> checksum {
    return [=] {
      const auto value = [](byte_row row) { return three_entries{}(row, row.size()); };
      return permdex::parallel_reduce<std::uint8_t>(twelve, std::uint64_t{0}, value, std::plus{},
                                                    threads);
    };
  };
  compare_sums("`parallel_reduce`, n = 12, two threads", "one thread", 1.8,
               twelve.count().to_uint64(), on_threads(2), on_threads(1));
}
