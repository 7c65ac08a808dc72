// Steinhaus-Johnson-Trotter. Item j sweeps across items 0 to j - 1, turning round each time they
// change; its digit, of radix j + 1, counts the steps of the present sweep.

#include <utility>

#include <permdex/detail/small_buffer.hpp>

#include "orders/digit_order.hpp"
#include "orders/lehmer.hpp"
#include "orders/orders.hpp"

namespace permdex::detail {
namespace {

/// Sweeps start from the right, so an item moves left when the smaller items have an even index.
/// An even radix makes the digits before it irrelevant to that.
bool moves_left(const_row_span digits, std::uint32_t item) {
  if (item < 2) return true;
  return (digits[item - 1] + (item % 2 == 1 ? digits[item - 2] : 0)) % 2 == 0;
}

/// Turns an item's digit into the number of smaller items on its left, and back.
std::uint32_t along_sweep(const_row_span digits, std::uint32_t item, std::uint32_t steps) {
  return moves_left(digits, item) ? item - steps : steps;
}

class plain_changes final : public digit_order {
 public:
  explicit plain_changes(std::uint32_t n) : digit_order(n, radices::rising(n)) {}

  [[nodiscard]] std::optional<std::size_t> place_settled_by(std::size_t /*digit*/) const override {
    return std::nullopt;
  }

 private:
  // Taken largest first, each item picks from the places still free: a Lehmer code.
  void to_row(std::uint32_t n, const_row_span digits, row_span row) const override {
    for (std::uint32_t item = 0; item < n; ++item) {
      row[n - 1 - item] = along_sweep(digits, item, digits[item]);
    }
    row_buffer places(n);
    lehmer_decode(n, row, places);
    for (std::uint32_t item = 0; item < n; ++item) row[places[n - 1 - item]] = item;
  }

  void to_digits(row_span row, row_span digits) const override {
    const std::uint32_t n = symbols();
    for (std::uint32_t place = 0; place < n; ++place) digits[n - 1 - row[place]] = place;
    lehmer_encode(n, digits, row);
    for (std::uint32_t item = 0; item < n; ++item) {
      digits[item] = along_sweep(digits, item, row[n - 1 - item]);
    }
  }

  void restep(row_span row, const_row_span digits, std::size_t place, bool forward) const override {
    const auto item = static_cast<std::uint32_t>(place);
    std::size_t at = along_sweep(digits, item, digits[item]);
    // The larger items are each at the end of a sweep, and so at one end of the row.
    for (std::uint32_t larger = item + 1; larger < row.size(); ++larger) {
      at += along_sweep(digits, larger, digits[larger]) == 0 ? 1 : 0;
    }
    std::swap(row[at], row[moves_left(digits, item) == forward ? at + 1 : at - 1]);
  }
};

}  // namespace

std::shared_ptr<const numbering> make_plain_changes(std::uint32_t n, std::size_t /*k*/) {
  return std::make_shared<plain_changes>(n);
}

}  // namespace permdex::detail
