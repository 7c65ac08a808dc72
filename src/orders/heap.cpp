// Heap's algorithm. The digit of radix m counts the rounds done at level m, where a round is a
// whole run of the first m - 1 slots and then one swap with slot m - 1. A whole run has a fixed
// effect, so any number of rounds takes O(m) steps and a jump takes O(n^2).

#include <algorithm>
#include <array>
#include <numeric>
#include <vector>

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

/// What each number of rounds does at each level, so that a jump has no branch to guess.
class round_table {
 public:
  static constexpr std::size_t most_items = 64;

  explicit round_table(std::size_t n) : n_(n), levels_(n + 1) {
    row_buffer slots(n);
    row_buffer scratch(n);
    for (std::size_t m = 2; m <= n; ++m) {
      levels_[m].resize(m);
      for (std::uint32_t rounds = 0; rounds < m; ++rounds) {
        std::iota(slots.begin(), slots.end(), 0U);
        do_rounds({slots.data(), m}, scratch,
                  [&](std::uint32_t done, std::uint32_t /*entry*/) { return done == rounds; });
        for (std::size_t slot = 0; slot < m; ++slot) {
          levels_[m][rounds].from[slot] = static_cast<std::uint8_t>(slots[slot]);
          levels_[m][rounds].to[slots[slot]] = static_cast<std::uint8_t>(slot);
        }
        levels_[m][slots[m - 1]].rounds_to_last = rounds;
      }
    }
  }

  void to_row(const_row_span digits, row_span row) const {
    std::iota(row.begin(), row.end(), 0U);
    for (std::size_t m = 2; m <= n_; ++m) move(levels_[m][digits[n_ - m]].from, row.first(m));
  }

  void to_digits(row_span row, row_span digits) const {
    digits[n_ - 1] = 0;
    for (std::size_t m = n_; m >= 2; --m) {
      digits[n_ - m] = levels_[m][row[m - 1]].rounds_to_last;
      move(levels_[m][digits[n_ - m]].to, row.first(m - 1));
    }
  }

 private:
  using slot_map = std::array<std::uint8_t, most_items>;

  /// By a number of rounds, but for `rounds_to_last`, which is by the slot that they bring there.
  struct effect {
    slot_map from;
    slot_map to;
    std::uint32_t rounds_to_last;
  };

  static void move(const slot_map& by, row_span slots) {
    const std::uint8_t* table = by.data();
#pragma GCC unroll 4
    for (std::uint32_t& slot : slots) slot = table[slot];
  }

  std::size_t n_;
  std::vector<std::vector<effect>> levels_;
};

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
    if (const round_table* quick = table(row.size())) return quick->to_row(digits, row);
    descend(row, {}, [&](std::size_t place, std::uint32_t rounds, std::uint32_t /*entry*/) {
      return rounds == digits[place];
    });
  }

  void to_digits(row_span row, row_span digits) const override {
    if (const round_table* quick = table(row.size())) return quick->to_digits(row, digits);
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

  [[nodiscard]] const round_table* table(std::size_t n) const {
    if (n != width() || n <= kernels::move_plan::most_items || n > round_table::most_items)
      return nullptr;
    return rounds_.get(4 * tuning::jump, [&](std::uint64_t /*paid*/) {
      return std::make_unique<const round_table>(n);
    });
  }

  on_demand<round_table> rounds_;
};

}  // namespace

std::shared_ptr<const numbering> make_heap(std::uint32_t n, std::size_t /*k*/) {
  return std::make_shared<heap>(n);
}

}  // namespace permdex::detail
