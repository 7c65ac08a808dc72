#include "families/multiset_index.hpp"

#include <algorithm>
#include <cstdint>
#include <span>
#include <vector>

#include "base/prefix_sums.hpp"
#include "base/watch.hpp"

namespace permdex::detail {
namespace {

/// The bits of an index that are decoded at a time once it is too long to work on for each symbol.
constexpr std::size_t batch_bits = 4'096;

/// A share of a range: it starts at offset / scale and is size / scale long.
template <class Number>
struct share {
  Number offset;
  Number size;
  Number scale;
};
using symbol_share = share<std::uint32_t>;

/// The share that a run of symbols leaves, multiplied out by halves.
share<integer> combine(std::span<const symbol_share> run) {
  if (run.empty()) return {.offset = 0, .size = 1, .scale = 1};
  if (run.size() == 1) return {.offset = run[0].offset, .size = run[0].size, .scale = run[0].scale};
  const auto outer = combine(run.first(run.size() / 2));
  const auto inner = combine(run.subspan(run.size() / 2));
  return {.offset = (outer.offset * inner.scale) + (outer.size * inner.offset),
          .size = outer.size * inner.size,
          .scale = outer.scale * inner.scale};
}

/// The symbols that are still to be placed.
class remaining {
 public:
  remaining(const_row_span counts, std::size_t total)
      : counts_(counts),
        sums_(counts.size(), [&](std::size_t symbol) { return counts[symbol]; }),
        left_(static_cast<std::uint32_t>(total)) {}

  [[nodiscard]] std::uint32_t left() const { return left_; }

  /// The symbol at this place among those left, in sorted order.
  [[nodiscard]] std::uint32_t at(const integer& place) const {
    const std::uint64_t unit = std::min<std::uint64_t>(place.to_uint64(), left_ - 1);
    return static_cast<std::uint32_t>(sums_.find(static_cast<std::uint32_t>(unit)).counter);
  }

  symbol_share take(std::uint32_t symbol) {
    const symbol_share taken{
        .offset = sums_.before(symbol), .size = counts_[symbol]--, .scale = left_--};
    sums_.decrement(symbol);
    return taken;
  }

 private:
  row_buffer counts_;
  prefix_sums sums_;
  std::uint32_t left_;
};

/// Takes as many symbols as the leading bits of index / orderings settle beyond doubt: bounds on
/// that fraction are carried along, rounded outward, until they fall on different symbols.
template <class Place>
share<integer> decode_batch(remaining& symbols, const integer& index, const integer& orderings,
                            Place place) {
  const std::size_t dropped = orderings.bit_width() - batch_bits;
  const integer top = (index >> dropped) << batch_bits;
  const integer bottom = orderings >> dropped;
  integer low = top / (bottom + 1);
  integer high = ((top + (integer{1} << batch_bits)) / bottom) + 1;

  std::vector<symbol_share> run;
  // Longer runs would make the exact update slower than the leading bits make it worth.
  while (symbols.left() > 0 && run.size() < batch_bits) {
    low *= symbols.left();
    high *= symbols.left();
    const std::uint32_t symbol = symbols.at(low >> batch_bits);
    if (symbol != symbols.at(high >> batch_bits)) break;
    place(symbol);
    const symbol_share& taken = run.emplace_back(symbols.take(symbol));
    const integer offset = integer{taken.offset} << batch_bits;
    low = (low - offset) / taken.size;
    high = std::min(((high - offset) / taken.size) + 1, integer{1} << batch_bits);
  }
  return combine(run);
}

}  // namespace

void unrank_multiset(const_row_span counts, std::size_t width, integer orderings, integer index,
                     rows_out row) {
  remaining symbols(counts, width);
  const auto place = [&](std::uint32_t symbol) { row.set(width - symbols.left(), symbol); };
  const auto narrow = [&](const auto& part) {
    index -= orderings * part.offset / part.scale;
    orderings = orderings * part.size / part.scale;
  };
  while (symbols.left() > 0) {
    checkpoint_at(symbols.left());
    if (orderings.bit_width() > 2 * batch_bits)
      narrow(decode_batch(symbols, index, orderings, place));
    if (symbols.left() == 0) break;
    const std::uint32_t symbol = symbols.at(index * symbols.left() / orderings);
    place(symbol);
    narrow(symbols.take(symbol));
  }
}

integer rank_multiset(const_row_span counts, const integer& orderings, const_row_span row) {
  remaining symbols(counts, row.size());
  if (orderings.bit_width() <= batch_bits) {
    integer index;
    integer range = orderings;
    for (const std::uint32_t symbol : row) {
      const symbol_share part = symbols.take(symbol);
      index += range * part.offset / part.scale;
      range = range * part.size / part.scale;
    }
    return index;
  }
  std::vector<symbol_share> run(row.size());
  std::ranges::transform(row, run.begin(),
                         [&](std::uint32_t symbol) { return symbols.take(symbol); });
  // The whole row's share is one index wide.
  const share<integer> whole = combine(run);
  return whole.offset / whole.size;
}

}  // namespace permdex::detail
