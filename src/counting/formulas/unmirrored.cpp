// k of n with the first entry less than the last. Call the items above the first entry high. Each
// one that is left could be last, and the places between can then be filled in `unit` ways,
// whichever it is. So a low pick leads to unit rows for each high item, and a high pick to unit
// fewer.

#include <algorithm>
#include <utility>
#include <vector>

#include <permdex/limits.hpp>

#include "arithmetic/fixed_words.hpp"
#include "arithmetic/mixed_radix.hpp"
#include "arithmetic/products.hpp"
#include "base/on_demand.hpp"
#include "counting/formulas/closed_forms.hpp"
#include "numbering/row_checks.hpp"
#include "numbering/tree_stepper.hpp"
#include "orders/lehmer.hpp"

namespace permdex::detail {
namespace {

std::optional<std::uint64_t> unmirrored_word(std::uint64_t n, std::size_t k) {
  std::uint64_t count = 0;
  const auto middles = falling_factorial_word(n - 2, k - 2);
  if (!middles || __builtin_mul_overflow(*middles, n * (n - 1) / 2, &count)) return std::nullopt;
  return count;
}

/// Turns each place's Lehmer digit into the units of rows that come before it, and back.
class unit_walk {
 public:
  unit_walk(std::uint64_t n, std::size_t width) : n_(n), last_(width - 1) {}

  std::uint64_t units_before(std::size_t place, std::uint64_t digit) {
    if (place == 0) return before_first(low_ = digit);
    const std::uint64_t above = std::max(digit, low_) - low_;
    const std::uint64_t high = n_ - place - low_;
    low_ -= static_cast<std::uint64_t>(digit < low_);
    return place == last_ ? above : (digit * high) - above;
  }

  /// The digit that has this unit.
  [[nodiscard]] std::uint32_t digit_at(std::size_t place, std::uint64_t units) const {
    if (place == 0) {
      std::uint64_t digit = 0;
      for (std::uint64_t size = n_ - 1; size > 1; size -= size / 2)
        digit += (size / 2) * static_cast<std::uint64_t>(before_first(digit + (size / 2)) <= units);
      return static_cast<std::uint32_t>(digit);
    }
    if (place == last_) return static_cast<std::uint32_t>(low_ + units);
    const std::uint64_t high = n_ - place - low_;
    const auto is_high = static_cast<std::uint64_t>(units >= low_ * high);
    return static_cast<std::uint32_t>((units - (low_ * is_high)) / (high - is_high));
  }

  /// The quick twin of those two, for n below 2^16. It turns an index, given as whole units of each
  /// place but the last, into digits. The units that a place leaves are carried to the next, so no
  /// place waits for arithmetic on the whole index.
  void carry_units(row_span digits) const {
    const std::uint32_t first = digit_at(0, digits[0]);
    auto spare = static_cast<std::uint32_t>(std::exchange(digits[0], first) - before_first(first));
    std::uint32_t low = first;
    for (std::size_t place = 1; place < last_; ++place) {
      const auto left = static_cast<std::uint32_t>(n_ - place);
      const std::uint32_t units = (spare * (left - 1)) + digits[place];
      const std::uint32_t high = left - low;
      const auto is_high = static_cast<std::uint32_t>(units >= low * high);
      const std::uint32_t shifted = units - (low & (0 - is_high));
      digits[place] = shifted / (high - is_high);
      spare = shifted % (high - is_high);
      low -= 1 - is_high;
    }
    digits[last_] = low + spare;
  }

 private:
  [[nodiscard]] std::uint64_t before_first(std::uint64_t digit) const {
    return static_cast<std::uint64_t>(uint128{digit} * ((2 * n_) - 1 - digit) / 2);
  }

  std::uint64_t n_;
  std::size_t last_;
  std::uint64_t low_ = 0;  // the unused items below the first entry
};

class unmirrored final : public numbering, public tree_stepper {
 public:
  unmirrored(std::uint32_t n, std::size_t k)
      : numbering(n, k, unmirrored_word(n, k)), tree_stepper(this) {
    limit_indexing(
        {"the row width for counting and indexing with no mirrors", limits::mirror_width});
  }

  void unrank(const integer& index, rows_out row) const override {
    row_buffer digits(width());
    unit_walk at(symbols(), width());
    if (const unit_table* quick = table()) {
      quick->whole_units.to_digits(index, std::span{digits}.first(width() - 1));
      at.carry_units(digits);
    } else {
      integer rest = index;
      for_each_unit([&](std::size_t place, const integer& unit) {
        digits[place] = at.digit_at(place, (rest / unit).to_uint64());
        rest -= unit * at.units_before(place, digits[place]);
      });
    }
    row_buffer entries(width());
    lehmer_decode(symbols(), digits, entries);
    row.store(entries.data(), width());
  }

  [[nodiscard]] integer rank(rows_in row) const override {
    const row_buffer entries = checked_permutation(row, width(), symbols());
    if (entries[0] > entries[width() - 1])
      fail<std::invalid_argument>("the row is not in the space");
    row_buffer digits(width());
    lehmer_encode(symbols(), entries, digits);
    unit_walk at(symbols(), width());
    if (const unit_table* quick = table()) {
      return to_integer(quick->phases.join([&]<class Word>(std::size_t place, Word& sum) {
        sum += static_cast<Word>(quick->units[place]) * at.units_before(place, digits[place]);
      }));
    }
    integer index;
    for_each_unit([&](std::size_t place, const integer& unit) {
      index += unit * at.units_before(place, digits[place]);
    });
    return index;
  }

  [[nodiscard]] bool has_quick_jumps() const override { return true; }

 private:
  struct unit_table {
    explicit unit_table(std::vector<std::uint32_t> sizes) : unit_ratios(std::move(sizes)) {}

    /// For each place, how many of its units make one of the place before.
    std::vector<std::uint32_t> unit_ratios;
    mixed_radix whole_units{radices::of(unit_ratios)};
    std::vector<uint256> units;
    word_phases phases;
  };

  [[nodiscard]] integer big_count() const override {
    check_indexable();
    return falling_factorial(symbols(), width()) >> 1;
  }

  template <class Use>
  void for_each_unit(Use use) const {
    const std::uint64_t n = symbols();
    integer unit = count() / (n * (n - 1) / 2);
    for (std::size_t place = 0; place < width(); ++place) {
      if (place > 0 && place + 1 < width()) unit /= unit_ratio(place);
      use(place, unit);
    }
  }
  [[nodiscard]] std::uint32_t unit_ratio(std::size_t place) const {
    return symbols() - static_cast<std::uint32_t>(place) - 1;
  }

  [[nodiscard]] const unit_table* table() const {
    return table_.get(
        64 * tuning::jump, [&](std::uint64_t /*paid*/) -> std::unique_ptr<const unit_table> {
          if (symbols() > UINT16_MAX || count().bit_width() > most_fixed_bits) return nullptr;
          std::vector<std::uint32_t> sizes{symbols() * (symbols() - 1) / 2};
          for (std::uint32_t place = 1; place + 1 < width(); ++place)
            sizes.push_back(unit_ratio(place));
          auto made = std::make_unique<unit_table>(std::move(sizes));
          for_each_unit([&](std::size_t place, const integer& unit) {
            made->units.push_back(to_fixed(unit));
            made->phases.note(place,
                              (unit * (symbols() - place) * (symbols() - place)).bit_width());
          });
          return made;
        });
  }

  /// The note is the number of high items that are left.
  [[nodiscard]] std::uint32_t enter(const prefix& start, std::uint32_t note,
                                    std::uint32_t symbol) const override {
    const bool is_high = !start.row.empty() && symbol > start.row[0];
    if (start.row.size() + 1 == width()) return is_high ? 0 : blocked;
    const std::uint32_t high =
        start.row.empty() ? symbols() - 1 - symbol : note - static_cast<std::uint32_t>(is_high);
    return high > 0 ? high : blocked;
  }

  on_demand<unit_table> table_;
};

}  // namespace

std::shared_ptr<const numbering> make_unmirrored(std::uint32_t n, std::size_t k) {
  return std::make_shared<unmirrored>(n, k);
}

}  // namespace permdex::detail
