#include "uncounted/cycle_drawer.hpp"

#include <algorithm>
#include <bit>
#include <numeric>

#include "base/watch.hpp"
#include "random/draws.hpp"

namespace permdex::detail {
namespace {

/// Leaves room to add up one for each item.
constexpr int share_bits = 40;

std::uint64_t total_of(const std::vector<std::uint64_t>& weights) {
  return std::reduce(weights.begin(), weights.end());
}

}  // namespace

// The first item's cycle has each length in one of every n orders.
cycle_drawer::cycle_drawer(std::size_t items, whole_range lengths, budget limit)
    : lengths_(lengths), shares_{{std::uint64_t{1} << share_bits, -share_bits}} {
  limit.work(items * static_cast<std::uint64_t>(lengths.most - lengths.least + 1));
  std::vector<std::uint64_t> weights;
  for (std::size_t size = 1; size <= items; ++size) {
    checkpoint();
    const std::int64_t exponent = weigh_lengths(size, weights);
    const std::uint64_t total = total_of(weights);
    if (total == 0) {
      shares_.emplace_back();
      continue;
    }
    const int room = std::countl_zero(total);
    const std::uint64_t mean = (total << room) / size;
    const int spare = static_cast<int>(std::bit_width(mean)) - share_bits;
    shares_.push_back({mean >> spare, exponent - room + spare});
  }
}

std::int64_t cycle_drawer::weigh_lengths(std::size_t items,
                                         std::vector<std::uint64_t>& weights) const {
  const auto least = static_cast<std::size_t>(lengths_.least);
  const std::size_t most = std::min(static_cast<std::size_t>(lengths_.most), items);
  std::int64_t top = share{}.exponent;
  for (std::size_t length = least; length <= most; ++length)
    top = std::max(top, shares_[items - length].exponent);
  weights.clear();
  for (std::size_t length = least; length <= most; ++length) {
    const share& others = shares_[items - length];
    weights.push_back(others.digits >> std::min<std::int64_t>(top - others.exponent, 63));
  }
  return top;
}

void cycle_drawer::draw(const given_list& list, dice& luck, row_span row) const {
  std::vector<std::uint32_t> places(shares_.size() - 1);
  std::iota(places.begin(), places.end(), 0U);
  shuffle(luck.words(), places.data(), places.size());
  std::vector<std::uint64_t> weights;
  for (const_row_span left = places; !left.empty();) {
    weigh_lengths(left.size(), weights);
    std::size_t which = 0;
    for (std::uint64_t lot = luck.below(total_of(weights)); lot >= weights[which]; ++which)
      lot -= weights[which];
    const std::size_t length = static_cast<std::size_t>(lengths_.least) + which;
    for (std::size_t at = 0; at < length; ++at) row[left[at]] = list[left[(at + 1) % length]];
    left = left.subspan(length);
  }
}

}  // namespace permdex::detail
