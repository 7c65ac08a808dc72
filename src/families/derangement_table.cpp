#include "families/derangement_table.hpp"

#include <algorithm>
#include <array>
#include <utility>

#include "base/unused_set.hpp"
#include "orders/lehmer.hpp"

namespace permdex::detail {

/// At a place, the unused items are in order: those of earlier places, its own, those of later
/// places, and those with none. Taking one of a later place frees that place.
struct derangement_table::walk {
  explicit walk(const derangement_table& table)
      : all_ways(table.ways_.data() + table.ways_.size()),
        all_scales(table.scales_.data() + table.scales_.size()),
        stride(table.k_ + 1),
        unused((std::uint64_t{1} << table.k_) - 1),
        later(table.k_) {}

  void open(std::size_t place) {
    all_ways -= stride;
    all_scales -= stride;
    earlier += own;
    own = std::exchange(next_own, static_cast<std::uint32_t>(unused >> (place + 1)) & 1U);
    later -= own;
  }
  template <class Word>
  [[nodiscard]] Word ways(bool frees) const {
    return static_cast<Word>(all_ways[later + 1 - static_cast<std::uint32_t>(frees)]);
  }
  template <class Word>
  [[gnu::always_inline]] std::uint32_t take_ways(Word& rest, bool frees) const {
    return take_units(rest, ways<Word>(frees),
                      all_scales[later + 1 - static_cast<std::uint32_t>(frees)]);
  }
  /// For an item that has a place. Whether that is the next one is known sooner than the item is.
  void take(std::uint32_t item, bool frees, bool is_next) {
    unused &= ~(std::uint64_t{1} << item);
    later -= static_cast<std::uint32_t>(frees);
    earlier -= static_cast<std::uint32_t>(!frees);
    next_own &= static_cast<std::uint32_t>(!is_next);
  }

  const uint256* all_ways;
  const double* all_scales;
  std::size_t stride;
  std::uint64_t unused;
  std::uint32_t earlier = 0;
  std::uint32_t own = 0;
  std::uint32_t next_own = 1;
  std::uint32_t later;
};

// With f of j places barred, the ways are at (j, f + 1), and (j, 0) is never used but to multiply
// by 0.
derangement_table::derangement_table(std::uint32_t n, std::size_t k)
    : n_(n), k_(static_cast<std::uint32_t>(k)), ways_(k * (k + 1)), scales_(ways_.size()) {
  const auto at = [&](std::size_t places, std::size_t barred) -> uint256& {
    return ways_[(places * (k + 1)) + barred + 1];
  };
  std::vector<integer> unbarred{1};
  for (std::size_t places = 0; places < k; ++places) {
    unbarred.push_back(unbarred.back() * (n - k + places + 1));
    at(places, 0) = places == 0 ? uint256{1} : at(places - 1, 0) * (n - k + places);
    for (std::size_t barred = 1; barred <= places; ++barred)
      at(places, barred) = at(places, barred - 1) - at(places - 1, barred - 1);
  }
  for (std::size_t place = 0; place < k; ++place)
    phases_.note(place, unbarred[k - place].bit_width());
  phases_.for_each([&]<class Word>(std::size_t place, Word& /*unused*/) {
    const std::size_t places = k - 1 - place;
    for (std::size_t barred = 0; barred <= places; ++barred)
      scales_[(places * (k + 1)) + barred + 1] = scale_for(static_cast<Word>(at(places, barred)));
  });
}

void derangement_table::unrank(const integer& index, rows_out row) const {
  std::array<std::uint32_t, 64> digits;
  std::array<std::uint32_t, 64> items;
  walk at(*this);
  phases_.split(to_fixed(index), [&]<class Word>(std::size_t place, Word& rest) {
    at.open(place);
    const Word low = at.ways<Word>(false) * at.earlier;
    const Word high = at.ways<Word>(true) * at.later;
    if (k_ < n_ && !(rest < low + high)) {
      rest -= low + high;
      digits[place] = at.earlier + at.own + at.later + at.take_ways(rest, false);
      return;
    }
    const bool frees = !(rest < low);
    // A product, since a branch would be guessed wrong half the time.
    rest -= low * std::uint64_t{frees};
    const std::uint32_t units = at.take_ways(rest, frees);
    digits[place] = units + ((at.earlier + at.own) * std::uint32_t{frees});
    items[place] = select_bit(at.unused, digits[place]);
    at.take(items[place], frees, units < std::uint32_t{frees});
  });
  if (k_ < n_) lehmer_decode(n_, {digits.data(), k_}, {items.data(), k_});
  row.store(items.data(), k_);
}

integer derangement_table::rank(const_row_span row) const {
  std::array<std::uint32_t, 64> digits;
  lehmer_encode(n_, row, {digits.data(), k_});
  walk at(*this);
  return to_integer(phases_.join([&]<class Word>(std::size_t place, Word& sum) {
    at.open(place);
    const std::uint32_t passed = digits[place] - (row[place] > place ? at.own : 0);
    const std::uint32_t freeing = std::min(passed - std::min(passed, at.earlier), at.later);
    sum += (at.ways<Word>(false) * (passed - freeing)) + (at.ways<Word>(true) * freeing);
    if (row[place] < k_) at.take(row[place], row[place] > place, row[place] == place + 1);
  }));
}

}  // namespace permdex::detail
