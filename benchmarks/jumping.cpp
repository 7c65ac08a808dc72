// Rows that lie anywhere: unrank, rank and random.

#include <algorithm>
#include <memory>

#include <permdex/permdex.hpp>

#include "baselines.hpp"
#include "comparison.hpp"

namespace {

using permdex::integer;
using permdex::space;

std::string named(const std::string& job, std::size_t n) {
  const std::string digits = std::to_string(n);
  return "`" + job +
         "`, n = " + (n < 1'000 ? digits : digits.substr(0, digits.size() - 3) + ",000");
}

/// Random rows of a space, their indexes, and room for results of both kinds.
struct samples {
  samples(const space& of, std::size_t count)
      : rows(of), width(of.width()), found_rows(count * width), found_indexes(count) {
    permdex::generator source(1);
    while (indexes.size() < count) {
      const auto row = of.random(source);
      indexes.push_back(of.rank(row));
      entries.insert(entries.end(), row.begin(), row.end());
    }
  }

  void unrank_each() {
    for (std::size_t r = 0; r < indexes.size(); ++r)
      rows.unrank(indexes[r], std::span{&found_rows[r * width], width});
  }
  void rank_each() {
    for (std::size_t r = 0; r < indexes.size(); ++r)
      found_indexes[r] = rows.rank(std::span{&entries[r * width], width});
  }

  space rows;
  std::size_t width;
  std::vector<integer> indexes;
  std::vector<std::uint32_t> entries;
  std::vector<std::uint32_t> found_rows;
  std::vector<integer> found_indexes;
};

void compare_words(std::size_t n) {
  // Too many for a branch predictor to learn.
  constexpr std::size_t count = 16'384;
  struct buffers {
    std::vector<std::uint64_t> indexes, our_ranks, their_ranks;
    std::vector<std::uint8_t> rows, our_rows, their_rows;
  };
  const samples drawn(space::permutations(n), count);
  const space rows = drawn.rows;
  const auto data = std::make_shared<buffers>();
  for (const integer& index : drawn.indexes) data->indexes.push_back(index.to_uint64());
  data->rows.assign(drawn.entries.begin(), drawn.entries.end());
  data->our_rows = data->their_rows = std::vector<std::uint8_t>(count * n);
  data->our_ranks = data->their_ranks = std::vector<std::uint64_t>(count);

  const auto one_by_one = [=] {
    std::uint8_t* row = data->our_rows.data();
    for (const std::uint64_t index : data->indexes)
      rows.unrank(index, std::span{std::exchange(row, row + n), n});
  };
  const auto erase = [=] {
    baselines::divide_and_erase(n, data->indexes, data->their_rows.data());
  };
  // Emptied for the next check, so that it cannot pass on these results.
  const auto same = [](auto& ours, const auto& theirs) {
    const bool equal = ours == theirs;
    std::ranges::fill(ours, 0);
    return equal;
  };
  const auto same_rows = [=] { return same(data->our_rows, data->their_rows); };
  add_comparison({named("unrank", n), "divide and erase", 7, count, one_by_one, erase, same_rows});
  add_comparison({named("unrank_many", n), "divide and erase", 25, count,
                  [=] { rows.unrank_many(data->indexes, data->our_rows); }, erase, same_rows});
  add_comparison({named("rank_many", n), "popcount ranking", 2.5, count,
                  [=] { rows.rank_many(data->rows, data->our_ranks); },
                  [=] { baselines::popcount_rank(n, data->rows.data(), data->their_ranks); },
                  [=] { return same(data->our_ranks, data->their_ranks); }});
}

void compare_with_pari(std::size_t n, std::size_t count, double target) {
  const auto data = std::make_shared<samples>(space::permutations(n), count);
  std::vector<std::string> decimal(count);
  std::ranges::transform(data->indexes, decimal.begin(), &integer::to_string);
  const baselines::pari theirs(n, decimal);
  const auto for_all = [=](const auto& same) {
    return [=] { return std::ranges::all_of(std::views::iota(std::size_t{0}, count), same); };
  };
  add_comparison(
      {named("unrank", n), "PARI `numtoperm`", target, count, [=] { data->unrank_each(); },
       [=] { theirs.unrank_all(); }, for_all([=](std::size_t r) {
         return std::ranges::equal(theirs.row(r), std::span{&data->found_rows[r * n], n});
       })});
  add_comparison({named("rank", n), "PARI `permtonum`", target, count, [=] { data->rank_each(); },
                  [=] { theirs.rank_all(); }, for_all([=](std::size_t r) {
                    return theirs.rank(r) == data->found_indexes[r].to_string();
                  })});
}

void compare_random(std::size_t n) {
  const space rows = space::permutations(n);
  const auto ours = std::make_shared<std::vector<std::uint32_t>>(n);
  const auto theirs = std::make_shared<std::vector<std::uint32_t>>(rows.unrank(0));
  const auto source = std::make_shared<std::mt19937_64>(1);
  // The two use the generator differently, so all that can be the same is the set of items.
  add_comparison({named("random", n), "`std::shuffle`, both on `std::mt19937_64`", 1.5, 1,
                  [=] { rows.random(*source, *ours); },
                  [=] { baselines::shuffle(*theirs, *source); },
                  [=] { return std::ranges::is_permutation(*ours, *theirs); }});
}

}  // namespace

void add_jumping() {
  for (const std::size_t n : {12, 20}) compare_words(n);
  compare_with_pari(52, 1'024, 5);
  compare_with_pari(10'000, 2, 50);
  for (const std::size_t n : {52, 1'000}) compare_random(n);
  for (const std::uint32_t n :
       {12, 13, 16, 17, 20, 21, 32, 33, 64, 65, 127, 128, 256, 257, 512, 513}) {
    const auto data = std::make_shared<samples>(space::permutations(n), 512);
    add_size("unrank", n, 512, [=] { data->unrank_each(); });
    add_size("rank", n, 512, [=] { data->rank_each(); });
  }
}
