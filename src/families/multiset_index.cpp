#include "families/multiset_index.hpp"

#include <algorithm>
#include <cstdint>
#include <span>
#include <utility>
#include <vector>

#include "arithmetic/fixed_words.hpp"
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
  remaining(const_row_span counts, std::size_t total, symbol_blocks blocks)
      : counts_(counts),
        sums_(counts.size(), [&](std::size_t symbol) { return counts[symbol]; }),
        blocks_(blocks),
        left_in_block_(std::max<std::size_t>(blocks.first_symbols.size(), 1), 0),
        total_(total) {
    for (const std::uint32_t block : blocks.of_place) ++left_in_block_[block];
    if (blocks.of_place.empty()) left_in_block_[0] = static_cast<std::uint32_t>(total);
  }

  [[nodiscard]] std::size_t place() const { return place_; }
  [[nodiscard]] bool empty() const { return place_ == total_; }
  /// Those that the next place can choose from.
  [[nodiscard]] std::uint32_t left() const { return left_in_block_[block()]; }

  /// The symbol at this position among those, in sorted order.
  [[nodiscard]] std::uint32_t at(const integer& position) const {
    return share_at(static_cast<std::uint32_t>(
                        std::min<std::uint64_t>(position.to_uint64(), left() - 1)))
        .first;
  }
  [[nodiscard]] std::pair<std::uint32_t, symbol_share> share_at(std::uint32_t position) const {
    const auto [symbol, within] = sums_.find(before_block() + position);
    return {static_cast<std::uint32_t>(symbol),
            {.offset = position - within, .size = counts_[symbol], .scale = left()}};
  }

  void take_at(std::uint32_t position) { drop(sums_.take(before_block() + position).counter); }
  symbol_share take(std::uint32_t symbol) {
    const symbol_share taken{
        .offset = sums_.before(symbol) - before_block(), .size = counts_[symbol], .scale = left()};
    sums_.decrement(symbol);
    drop(symbol);
    return taken;
  }

 private:
  void drop(std::size_t symbol) {
    --counts_[symbol];
    --left_in_block_[block()];
    ++place_;
  }
  [[nodiscard]] std::uint32_t block() const {
    return blocks_.of_place.empty() ? 0 : blocks_.of_place[place_];
  }
  [[nodiscard]] std::uint32_t before_block() const {
    return blocks_.of_place.empty() ? 0 : sums_.before(blocks_.first_symbols[block()]);
  }

  row_buffer counts_;
  prefix_sums sums_;
  symbol_blocks blocks_;
  row_buffer left_in_block_;
  std::size_t total_;
  std::size_t place_ = 0;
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
  while (!symbols.empty() && run.size() < batch_bits) {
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

/// The quick twins of the loops below. The product of two shares must fit 32 bits.
bool fits_fixed_words(std::size_t width, const integer& orderings) {
  return width <= UINT16_MAX && orderings.bit_width() <= most_fixed_bits;
}

/// So many parts of a total that has been divided by `scale`. The result is a whole number.
template <class Word>
[[gnu::always_inline]] inline Word parts_of(const divided<Word>& total, std::uint32_t parts,
                                            std::uint32_t scale) {
  return (total.quotient * std::uint64_t{parts}) + Word{total.remainder * parts / scale};
}

template <class Word>
void unrank_in_words(remaining& symbols, Word orderings, Word index, rows_out row) {
  while (!symbols.empty()) {
    if constexpr (bits_of<Word> > 64) {
      if (fits_narrower(orderings))
        return unrank_in_words(symbols, static_cast<narrower<Word>>(orderings),
                               static_cast<narrower<Word>>(index), row);
    }
    const std::uint32_t left = symbols.left();
    const divided<Word> each = divide(orderings, left);
    auto position = static_cast<std::uint32_t>(roughly(index) * scale_for(orderings, left));
    for (;; ++position) {
      const auto [symbol, part] = symbols.share_at(position);
      const Word rest = index - parts_of(each, part.offset, left);
      orderings = parts_of(each, part.size, left);
      if (!(rest < orderings)) [[unlikely]]
        continue;
      index = rest;
      row.set(symbols.place(), symbol);
      symbols.take_at(position);
      break;
    }
  }
}

template <class Word>
Word rank_in_words(remaining& symbols, Word orderings, const_row_span row) {
  Word index{};
  while (!symbols.empty()) {
    if constexpr (bits_of<Word> > 64) {
      if (fits_narrower(orderings))
        return index + rank_in_words(symbols, static_cast<narrower<Word>>(orderings), row);
    }
    const symbol_share part = symbols.take(row[symbols.place()]);
    const divided<Word> each = divide(orderings, part.scale);
    index += parts_of(each, part.offset, part.scale);
    orderings = parts_of(each, part.size, part.scale);
  }
  return index;
}

}  // namespace

void unrank_multiset(const_row_span counts, std::size_t width, integer orderings, integer index,
                     rows_out row, symbol_blocks blocks) {
  remaining symbols(counts, width, blocks);
  if (fits_fixed_words(width, orderings))
    return unrank_in_words(symbols, to_fixed(orderings), to_fixed(index), row);
  const auto place = [&](std::uint32_t symbol) { row.set(symbols.place(), symbol); };
  const auto narrow = [&](const auto& part) {
    index -= orderings * part.offset / part.scale;
    orderings = orderings * part.size / part.scale;
  };
  while (!symbols.empty()) {
    checkpoint_at(symbols.place());
    if (orderings.bit_width() > 2 * batch_bits)
      narrow(decode_batch(symbols, index, orderings, place));
    if (symbols.empty()) break;
    const std::uint32_t symbol = symbols.at(index * symbols.left() / orderings);
    place(symbol);
    narrow(symbols.take(symbol));
  }
}

integer rank_multiset(const_row_span counts, const integer& orderings, const_row_span row,
                      symbol_blocks blocks) {
  remaining symbols(counts, row.size(), blocks);
  if (fits_fixed_words(row.size(), orderings))
    return to_integer(rank_in_words(symbols, to_fixed(orderings), row));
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
