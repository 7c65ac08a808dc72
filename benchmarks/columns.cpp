// Visitors that read every entry, by columns and with std::next_permutation. Both sides are a
// user's code, built with plain -O3, and know the width.

#include <algorithm>
#include <array>
#include <numeric>

#include <permdex/permdex.hpp>

#include "comparison.hpp"

namespace {

using permdex::space;

struct dot_product {
  using sum = std::uint16_t;
  static constexpr sum threshold = 1'500;
  static sum term(sum entry, sum weight, sum /*first*/) { return static_cast<sum>(entry * weight); }
};

template <class Sum>
struct distance {
  using sum = Sum;
  static constexpr sum threshold = 20;
  static sum term(std::uint8_t entry, std::uint8_t /*weight*/, std::uint8_t first) {
    return static_cast<std::uint8_t>(std::max(entry, first) - std::min(entry, first));
  }
};

/// The rows whose terms add up to the threshold, as a permutation test counts them.
template <class Statistic, std::size_t Width, class Entry = typename Statistic::sum>
void compare_visitors(const std::string& job, const space& whole, double target) {
  const space part = whole.slice(0, std::min<permdex::integer>(whole.count(), 3'628'800));
  const std::uint64_t rows = part.count().to_uint64();
  using entries = std::array<std::uint8_t, Width>;
  entries first{};
  part.unrank(0, first);
  entries weights{};
  std::iota(weights.begin(), weights.end(), at_run_time<std::uint8_t>(18));
  const auto reaches = [=](const auto& entry_at) {
    typename Statistic::sum sum = 0;
    for (std::size_t place = 0; place < Width; ++place)
      sum += Statistic::term(entry_at(place), weights[place], first[place]);
    return sum >= Statistic::threshold ? 1 : 0;
  };

  const auto by_columns = [=] {
    std::uint64_t found = 0;
    permdex::for_each_columns<Entry>(part, [&](const permdex::columns<Entry>& some) {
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
  using std::uint16_t;
  using std::uint8_t;
  const space twelve = space::permutations(12);
  compare_visitors<dot_product, 11>("n = 11, a dot product", space::permutations(11), 15);
  compare_visitors<dot_product, 12>("n = 12, a dot product", twelve, 15);
  compare_visitors<dot_product, 12, uint8_t>("the same, widening bytes", twelve, 15);
  compare_visitors<distance<uint8_t>, 12>("n = 12, distance from the first row", twelve, 15);
  compare_visitors<distance<uint16_t>, 12, uint8_t>("that distance, widening bytes", twelve, 15);
  compare_visitors<distance<uint8_t>, 14>("multiset 4+4+3+3, that distance",
                                          space::distinct({4, 4, 3, 3}), 6);
}
