// For m = n down to 1, slot m - 1 is swapped with the slot that the digit of radix m names.

#include <numeric>
#include <utility>

#include <permdex/detail/small_buffer.hpp>

#include "orders/orders.hpp"
#include "orders/sweeps.hpp"

namespace permdex::detail {
namespace {

/// An early swap only renames two items. This holds the row without the first swap.
class renaming_sweep {
 public:
  static constexpr std::size_t most_items = 64;

  void begin(const_row_span row, const_row_span digits) {
    largest_ = static_cast<std::uint32_t>(row.size() - 1);
    for (std::size_t place = 0; place < row.size(); ++place) {
      row_[place] = static_cast<std::uint8_t>(row[place]);
      places_[row[place]] = static_cast<std::uint8_t>(place);
    }
    rename(largest_, digits[largest_]);
  }

  template <class Copy>
  void lead_in(std::uint8_t* /*out*/, Copy /*copy*/) const {}

  template <class Copy>
  void write(std::size_t digit, std::uint8_t* out, Copy copy) const {
    const std::size_t largest = largest_;
    const std::size_t at = places_[digit];
    copy(out, row_.data());
    out[at] = static_cast<std::uint8_t>(largest);
    out[largest] = static_cast<std::uint8_t>(digit);
  }

  bool next(row_span digits) {
    const std::uint32_t slot = largest_ - 1;
    if (digits[slot] == slot) return false;
    rename(slot, digits[slot]);
    rename(slot, ++digits[slot]);
    digits[largest_] = 0;
    return true;
  }

 private:
  void rename(std::uint32_t item, std::uint32_t other) {
    std::swap(row_[places_[item]], row_[places_[other]]);
    std::swap(places_[item], places_[other]);
  }

  std::array<std::uint8_t, most_items> row_{};
  std::array<std::uint8_t, most_items> places_{};
  std::uint32_t largest_ = 0;
};

class myrvold_ruskey final : public swept_order<renaming_sweep> {
 public:
  explicit myrvold_ruskey(std::uint32_t n) : swept_order(n, radices::rising(n)) {}

 private:
  void to_row(std::uint32_t n, const_row_span digits, row_span row) const override {
    std::iota(row.begin(), row.end(), 0U);
    for (std::size_t slot = n; slot-- > 0;) std::swap(row[slot], row[digits[slot]]);
  }

  void to_digits(row_span row, row_span digits) const override {
    row_buffer places(row.size());
    for (std::uint32_t place = 0; place < row.size(); ++place) places[row[place]] = place;
    // Undoes the first swap by sending the largest item home, which leaves a shorter permutation.
    for (std::size_t slot = row.size(); slot-- > 0;) {
      digits[slot] = row[slot];
      row[places[slot]] = row[slot];
      places[row[slot]] = places[slot];
    }
  }

  void restep(row_span row, const_row_span digits, std::size_t place, bool forward) const override {
    if (place + 1 < row.size()) {
      to_row(symbols(), digits, row);
      return;
    }
    // Only the first swap changed, and that just renames items.
    const auto last = static_cast<std::uint32_t>(place);
    const auto swapped = [last](std::uint32_t item, std::uint32_t other) {
      return item == last || item == other ? item ^ last ^ other : item;
    };
    const std::uint32_t now = digits[place];
    const std::uint32_t before = forward ? now - 1 : now + 1;
    for (std::uint32_t& item : row) item = swapped(swapped(item, before), now);
  }
};

}  // namespace

std::shared_ptr<const numbering> make_myrvold_ruskey(std::uint32_t n, std::size_t /*k*/) {
  return std::make_shared<myrvold_ruskey>(n);
}

}  // namespace permdex::detail
