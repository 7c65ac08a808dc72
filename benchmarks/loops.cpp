// Inner loops, beside a few lines by hand.

#include <algorithm>
#include <memory>
#include <optional>

#include <permdex/permdex.hpp>

#include "comparison.hpp"
#include "loop_baselines.hpp"
#include "visitors.hpp"

namespace {

using permdex::space;
using path = std::span<const std::uint8_t>;

template <std::size_t N, std::size_t K>
void compare_fixed(const std::string& sizes) {
  using fixed = permdex::fixed_permutations<N, K>;
  const auto rows = std::make_shared<std::vector<std::array<std::uint8_t, K>>>(16'384);
  const auto indexes = std::make_shared<std::vector<std::uint64_t>>();
  permdex::generator source(1);
  for (auto& row : *rows) row = fixed::unrank(indexes->emplace_back(source() % fixed::count));
  compare_sums(
      "`fixed_permutations` rank, " + sizes, "inline popcount ranking", 0.9, rows->size(),
      [=] {
        std::uint64_t total = 0;
        for (const auto& row : *rows) total += fixed::rank(row);
        return total;
      },
      [=] { return baselines::sum_of_ranks<N, K>(*rows); });
  const auto over_indexes = [=](const auto& unrank) -> checksum {
    return [=] {
      std::uint64_t total = 0;
      for (const std::uint64_t index : *indexes)
        total += visitors::three_entries{}(unrank(index), K);
      return total;
    };
  };
  compare_sums("`fixed_permutations` unrank, " + sizes, "`space::unrank`", 1, rows->size(),
               over_indexes([](std::uint64_t index) { return fixed::unrank(index); }),
               over_indexes([general = space::permutations(N, K)](std::uint64_t index) {
                 std::array<std::uint8_t, K> row;
                 general.unrank(index, row);
                 return row;
               }));
}

void compare_searches(std::size_t n) {
  compare_sums(
      "`search`, 12 queens, all of it", "recursion over a bit mask", 0.9, 1,
      [=] {
        std::uint64_t ways = 0;
        permdex::search<std::uint8_t>(
            space::permutations(n),
            [](path queens) { return baselines::is_safe(queens.data(), queens.size()); },
            [&](path /*all*/) { ++ways; });
        return ways;
      },
      [=] { return baselines::count_queens(n); });

  baselines::distances km{};
  permdex::generator source(1);
  for (auto& from : km)
    std::ranges::generate(from, [&] { return static_cast<int>(source() % 1'000); });
  const space tours = space::circular(n);
  compare_sums(
      "`search_with`, every tour of 12 cities", "recursion with a running sum", 1,
      tours.count().to_uint64(),
      [=] {
        struct leg {
          int city;
          int so_far;
        };
        std::uint64_t total = 0;
        permdex::search_with<std::uint8_t>(
            tours, leg{0, -km[0][0]},
            [&](leg from, path cities) {
              return std::optional{leg{cities.back(), from.so_far + km[from.city][cities.back()]}};
            },
            [&](path /*cities*/, leg last) { total += last.so_far + km[last.city][0]; });
        return total;
      },
      [=] { return baselines::sum_of_tours(km, n); });
}

template <class T>
void compare_draws(std::size_t n, const std::string& size) {
  const space rows = space::permutations(n);
  const std::size_t count = 120'000 / n;
  const auto ours = std::make_shared<std::vector<T>>(count * n);
  const auto theirs = std::make_shared<std::vector<T>>(*ours);
  const auto by_hand = [=] {
    permdex::generator source(1);
    baselines::batched_shuffles<T>(source, n, *theirs);
  };
  const auto agree = [=] { return std::exchange(*ours, std::vector<T>(count * n)) == *theirs; };
  const auto one_by_one = [=] {
    permdex::generator source(1);
    for (std::size_t r = 0; r < count; ++r)
      rows.random(source, std::span{ours->data() + (r * n), n});
  };
  const std::string beside = "a batched Fisher-Yates shuffle";
  add_comparison({"`random`, n = " + size, beside, 1, count, one_by_one, by_hand, agree});
  add_comparison({"`random_many`, n = " + size, beside, 1, count,
                  [=] { rows.random_many(permdex::generator(1), *ours); }, by_hand, agree});
}

}  // namespace

void add_loops() {
  compare_fixed<12, 12>("12");
  compare_fixed<12, 6>("6 of 12");
  compare_searches(at_run_time(12));
  compare_draws<std::uint8_t>(12, "12");
  compare_draws<std::uint8_t>(52, "52");
  compare_draws<std::uint16_t>(1'000, "1,000, 16-bit elements");

  const space part = space::permutations(12).shard(0, 12);
  const std::uint64_t rows = part.count().to_uint64();
  compare_sums(
      "`for_each<T, 12>`, visitor loops over the row", "`std::next_permutation`, width constant", 3,
      rows,
      [=] {
        std::uint64_t total = 0;
        permdex::for_each<std::uint8_t, 12>(
            part, [&](auto row) { total += visitors::every_entry{}(row.data(), row.size()); });
        return total;
      },
      [=] { return baselines::hash_rows_of_twelve(rows); });
  const auto by_words = [=](const auto& for_each) -> checksum {
    return [=] {
      std::uint64_t total = 0;
      for_each([&](auto row) { total += visitors::two_words{}(row.data(), row.size()); });
      return total;
    };
  };
  compare_sums("`for_each<T, 12>`, visitor reads the row as 2 words", "`for_each<T>`", 1, rows,
               by_words([=](auto visit) { permdex::for_each<std::uint8_t, 12>(part, visit); }),
               by_words([=](auto visit) { permdex::for_each<std::uint8_t>(part, visit); }));
}
