// For m = n down to 1, slot m - 1 is swapped with the slot that the digit of radix m names.

#include <numeric>
#include <utility>

#include <permdex/detail/small_buffer.hpp>

#include "orders/digit_order.hpp"
#include "orders/orders.hpp"

namespace permdex::detail {
namespace {

class myrvold_ruskey final : public digit_order {
 public:
  explicit myrvold_ruskey(std::uint32_t n) : digit_order(n, radices::rising(n)) {}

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
