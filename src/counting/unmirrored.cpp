// k of n with the first entry less than the last. Call the items above the first entry high. Each
// one that is left could be last, and the places between can then be filled in `unit` ways,
// whichever it is. So a low pick leads to unit rows for each high item, and a high pick to unit
// fewer.

#include <algorithm>
#include <ranges>

#include <permdex/limits.hpp>

#include "arithmetic/limbs.hpp"
#include "arithmetic/products.hpp"
#include "counting/closed_forms.hpp"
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

class unmirrored final : public numbering, public tree_stepper {
 public:
  unmirrored(std::uint32_t n, std::size_t k)
      : numbering(n, k, unmirrored_word(n, k)), tree_stepper(this) {
    limit_indexing(
        {"the row width for counting and indexing with no mirrors", limits::mirror_width});
  }

  void unrank(const integer& index, rows_out row) const override {
    integer rest = index;
    row_buffer digits(width());
    descend([&](std::size_t place, const integer& unit, const auto& units_before) {
      const std::uint64_t units = (rest / unit).to_uint64();
      const auto all =
          std::views::iota(std::uint32_t{0}, static_cast<std::uint32_t>(symbols() - place));
      digits[place] = *(std::ranges::upper_bound(all, units, {}, units_before) - 1);
      rest -= unit * units_before(digits[place]);
      return digits[place];
    });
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
    integer index;
    descend([&](std::size_t place, const integer& unit, const auto& units_before) {
      index += unit * units_before(digits[place]);
      return digits[place];
    });
    return index;
  }

 private:
  [[nodiscard]] integer big_count() const override {
    check_indexable();
    return falling_factorial(symbols(), width()) >> 1;
  }

  /// Goes along the row; `choose(place, unit, units_before)` gives each place's Lehmer digit.
  template <class Choose>
  void descend(Choose choose) const {
    const std::uint64_t n = symbols();
    integer unit = count() / (n * (n - 1) / 2);
    std::uint64_t low = choose(0, unit, [n](std::uint64_t digit) {
      return static_cast<std::uint64_t>(uint128{digit} * ((2 * n) - 1 - digit) / 2);
    });
    for (std::size_t place = 1; place + 1 < width(); ++place) {
      const std::uint64_t high = n - place - low;
      unit /= n - place - 1;
      const auto units_before = [=](std::uint64_t digit) {
        return (digit * high) - (std::max(digit, low) - low);
      };
      if (choose(place, unit, units_before) < low) --low;
    }
    choose(width() - 1, unit, [low](std::uint64_t digit) { return std::max(digit, low) - low; });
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
};

}  // namespace

std::shared_ptr<const numbering> make_unmirrored(std::uint32_t n, std::size_t k) {
  return std::make_shared<unmirrored>(n, k);
}

}  // namespace permdex::detail
