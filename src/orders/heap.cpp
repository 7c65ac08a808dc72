// Heap's algorithm. The digit of radix m counts the rounds done at level m, where a round is a
// whole run of the first m - 1 slots and then one swap with slot m - 1. A whole run has a fixed
// effect, so any number of rounds takes O(m) steps and a jump takes O(n^2).

#include <algorithm>
#include <numeric>

#include <permdex/detail/item_classes.hpp>
#include <permdex/detail/small_buffer.hpp>
#include <permdex/limits.hpp>

#include "base/watch.hpp"
#include "orders/orders.hpp"
#include "orders/windowed_order.hpp"

namespace permdex::detail {
namespace {

/// For odd m, a round moves every entry one step along a single cycle of the slots, which is
/// m-1, m-4, m-5, ..., 1, m-3, m-2, 0. So this slot's entry is in the last slot after `rounds`.
std::size_t cycle_slot(std::size_t m, std::size_t rounds) {
  if (rounds == 0 || rounds == m - 1) return m - 1 - rounds;
  return rounds + 3 >= m ? rounds : m - 3 - rounds;
}

/// Does rounds on the slots until `is_done(rounds, entry in the last slot)`; returns how many.
template <class IsDone>
std::uint32_t do_rounds(row_span slots, row_buffer& scratch, IsDone is_done) {
  const std::size_t m = slots.size();
  std::uint32_t rounds = 0;
  if (m % 2 == 0) {
    // A whole run of an odd number of slots only swaps the first and the last.
    for (; !is_done(rounds, slots[m - 1]); ++rounds) {
      std::swap(slots[0], slots[m - 2]);
      std::swap(slots[rounds], slots[m - 1]);
    }
    return rounds;
  }
  while (!is_done(rounds, slots[cycle_slot(m, rounds)])) ++rounds;
  if (rounds == 0) return 0;
  for (std::size_t i = 0; i < m; ++i) scratch[i] = slots[cycle_slot(m, i)];
  for (std::size_t i = 0; i < m; ++i) {
    slots[cycle_slot(m, i)] = scratch[i + rounds < m ? i + rounds : i + rounds - m];
  }
  return rounds;
}

/// Goes down the levels from the first row; `is_done(place, rounds, entry)` ends each. The digit at
/// `place` settles slot n - 1 - place, and is written to `digits` unless that is empty.
template <class IsDone>
void descend(row_span slots, row_span digits, IsDone is_done) {
  std::iota(slots.begin(), slots.end(), 0U);
  row_buffer scratch(slots.size());
  for (std::size_t place = 0; place < slots.size(); ++place) {
    if (place % 256 == 255) checkpoint();
    const std::uint32_t rounds = do_rounds(
        slots.first(slots.size() - place), scratch,
        [&](std::uint32_t done, std::uint32_t entry) { return is_done(place, done, entry); });
    if (!digits.empty()) digits[place] = rounds;
  }
}

class heap final : public windowed_order {
 public:
  explicit heap(std::uint32_t n) : windowed_order(n, n, side::front) {
    limit_indexing({"the row width for indexing in heap order", limits::heap_width});
  }

  [[nodiscard]] bool lowest_match(const item_classes& classes, const_row_span wanted,
                                  row_span row) const override {
    descend(row, {}, [&](std::size_t place, std::uint32_t /*rounds*/, std::uint32_t entry) {
      return classes.of(entry) == wanted[wanted.size() - 1 - place];
    });
    return true;
  }

 private:
  void to_row(std::uint32_t /*n*/, const_row_span digits, row_span row) const override {
    descend(row, {}, [&](std::size_t place, std::uint32_t rounds, std::uint32_t /*entry*/) {
      return rounds == digits[place];
    });
  }

  void to_digits(row_span row, row_span digits) const override {
    row_buffer slots(row.size());
    descend(slots, digits, [&](std::size_t place, std::uint32_t /*rounds*/, std::uint32_t entry) {
      return entry == row[row.size() - 1 - place];
    });
  }

  void restep(row_span row, const_row_span digits, std::size_t place, bool forward) const override {
    const std::size_t m = row.size() - place;
    const std::size_t round = digits[place] - (forward ? 1 : 0);
    std::swap(row[m - 1], row[m % 2 == 0 ? round : 0]);
  }
};

}  // namespace

std::shared_ptr<const numbering> make_heap(std::uint32_t n, std::size_t /*k*/) {
  return std::make_shared<heap>(n);
}

}  // namespace permdex::detail
