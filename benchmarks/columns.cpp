// Visitors that read every entry, by columns and with std::next_permutation. Both sides are a
// user's code, built with plain -O3, and know the width.

#include <algorithm>
#include <array>
#include <numeric>

#include <permdex/permdex.hpp>

#include "comparison.hpp"

namespace {

using permdex::space;
using block = permdex::columns<std::uint8_t>;

struct dot_product {
  static constexpr std::uint16_t threshold = 1'500;
  static std::uint16_t term(std::uint8_t entry, std::uint8_t weight, std::uint8_t /*first*/) {
    return static_cast<std::uint16_t>(entry * weight);
  }
};

struct distance {
  static constexpr std::uint16_t threshold = 20;
  static std::uint16_t term(std::uint8_t entry, std::uint8_t /*weight*/, std::uint8_t first) {
    return static_cast<std::uint8_t>(std::max(entry, first) - std::min(entry, first));
  }
};

/// The rows whose terms add up to the threshold, as a permutation test counts them.
template <class Statistic, std::size_t Width>
void compare_visitors(const std::string& job, const space& whole, double target) {
  const space part = whole.slice(0, std::min<permdex::integer>(whole.count(), 3'628'800));
  const std::uint64_t rows = part.count().to_uint64();
  using entries = std::array<std::uint8_t, Width>;
  entries first{};
  part.unrank(0, first);
  entries weights{};
  std::iota(weights.begin(), weights.end(), at_run_time<std::uint8_t>(18));
  const auto reaches = [=](const auto& entry_at) {
    std::uint16_t sum = 0;
    for (std::size_t place = 0; place < Width; ++place)
      sum += Statistic::term(entry_at(place), weights[place], first[place]);
    return sum >= Statistic::threshold ? 1 : 0;
  };

  const auto by_columns = [=] {
    std::uint64_t found = 0;
    permdex::for_each_columns<std::uint8_t>(part, [&](const block& some) {
      std::uint16_t reached = 0;
      for (std::size_t r = 0; r < some.rows(); ++r)
        reached += reaches([&](std::size_t place) { return some[place][r]; });
      found += reached;
    });
    return found;
  };
  const auto by_rows = [=] {
    std::uint64_t found = 0;
    entries row = first;
    for (std::uint64_t left = rows; left > 0; --left) {
      found += reaches([&](std::size_t place) { return row[place]; });
      std::ranges::next_permutation(row);
    }
    return found;
  };
  compare_sums("`for_each_columns`, " + job, "`std::next_permutation`", target, rows, by_columns,
               by_rows);
}

}  // namespace

void add_columns() {
  compare_visitors<dot_product, 11>("n = 11, a dot product", space::permutations(11), 15);
  compare_visitors<dot_product, 12>("n = 12, a dot product", space::permutations(12), 15);
  compare_visitors<distance, 12>("n = 12, distance from the first row", space::permutations(12),
                                 15);
  const space multiset = space::distinct({4, 4, 3, 3});
  compare_visitors<distance, 14>("multiset 4+4+3+3, the same", multiset, 6);
}
