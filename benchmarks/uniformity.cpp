// How far approximate draws are from exact ones, with the exact shortcut turned off.
// Prints for each space its name and the number of draws; then, by place and by neighbour, the
// distance of approximate draws from exact ones, and that of other exact ones.

#include <cmath>
#include <iostream>
#include <vector>

#include "../tests/plain_twins.hpp"
#include "../tests/sized_jobs.hpp"

namespace {

using namespace sized;

constexpr std::size_t kinds = 10;

/// Of each kind of item in each tenth of the row, and of each two kinds as neighbours.
struct frequencies {
  frequencies(const space& of, std::size_t draws, std::uint64_t seed, bool by_mixing = false) {
    permdex::generator source(seed);
    const std::size_t width = of.width();
    const auto kind = [&](std::uint32_t symbol) { return symbol * kinds / of.symbols(); };
    for (std::size_t drawn = 0; drawn < draws; ++drawn) {
      const numbers row = by_mixing ? permdex::test::draw_by_mixing(of, source) : of.random(source);
      for (std::size_t place = 0; place < width; ++place) {
        by_place[(place * kinds / width * kinds) + kind(row[place])] +=
            1 / static_cast<double>(draws * width);
        if (place == 0) continue;
        by_neighbour[(kind(row[place - 1]) * kinds) + kind(row[place])] +=
            1 / static_cast<double>(draws * (width - 1));
      }
    }
  }

  std::vector<double> by_place = std::vector<double>(kinds * kinds);
  std::vector<double> by_neighbour = by_place;
};

double total_variation(const std::vector<double>& left, const std::vector<double>& right) {
  double sum = 0;
  for (std::size_t at = 0; at < left.size(); ++at) sum += std::abs(left[at] - right[at]);
  return sum / 2;
}

void measure(const char* name, const space& of, std::size_t draws) {
  const frequencies exact(of, draws, 1);
  const frequencies again(of, draws, 2);
  const frequencies approximate(of, draws, 3, true);
  std::cout << name << '\t' << draws;
  for (const auto member : {&frequencies::by_place, &frequencies::by_neighbour}) {
    std::cout << '\t' << total_variation(approximate.*member, exact.*member) << '\t'
              << total_variation(again.*member, exact.*member);
  }
  std::cout << '\n';
}

}  // namespace

int main() {  // NOLINT(bugprone-exception-escape): a failed draw should end the run
  const rule no_repeat = rule::no_equal_neighbours();
  measure("aaabbc, no equal neighbours", space::distinct({3, 2, 1}).where({no_repeat}), 5'000);
  measure("45 + 25 + 20 + 10, no equal neighbours",
          space::distinct({45, 25, 20, 10}).where({no_repeat}), 1'000);
  measure("50 + 25 + 25, no equal neighbours", space::distinct({50, 25, 25}).where({no_repeat}),
          1'000);
  measure("4 \u00D7 15, a gap of 2", space::distinct(numbers(4, 15)).where({rule::min_gap(2)}),
          1'000);
  measure("250 + 250, runs of 3", space::distinct({250, 250}).where({rule::max_run(3)}), 300);
  measure("60 in 6 households",
          space::permutations(60).where({rule::displace().by(in_groups(6, 10))}), 1'000);
  measure("50 tasks with 74 edges", tasks(50, 74), 1'000);
  measure("200 tasks in 4 chains",
          space::permutations(200).where(
              each(4, [](auto chain) { return rule::before(from(50 * chain, 50)); })),
          300);
}
