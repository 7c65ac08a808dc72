// Steinhaus-Johnson-Trotter. Item j sweeps across items 0 to j - 1, turning round each time they
// change; its digit, of radix j + 1, counts the steps of the present sweep.

#include <utility>

#include <permdex/detail/small_buffer.hpp>

#include "orders/lehmer.hpp"
#include "orders/orders.hpp"
#include "orders/sweeps.hpp"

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

/// The largest item passes through the others. Leaving it out, the rows of a sweep are the others
/// over and over, so one copy goes from its place in a row to its place in the next.
class passing_sweep {
 public:
  static constexpr std::size_t most_items = 64;

  void begin(const_row_span row, const_row_span digits) {
    largest_ = static_cast<std::uint32_t>(row.size() - 1);
    std::ranges::remove_copy(row, others_.begin(), largest_);
    std::copy_n(others_.begin(), largest_, &others_[largest_]);
    moves_left_ = moves_left(digits, largest_);
  }

  template <class Copy>
  void lead_in(std::uint8_t* out, Copy copy) const {
    copy(out, others_.data());
  }

  template <class Copy>
  void write(std::size_t digit, std::uint8_t* out, Copy copy) const {
    const std::size_t at = moves_left_ ? largest_ - digit : digit;
    const auto item = static_cast<std::uint8_t>(largest_);
    copy(out + at + 1, &others_[at]);
    out[at] = item;
  }

  bool next(row_span digits) {
    const std::uint32_t item = largest_ - 1;
    if (digits[item] == item) return false;
    const std::size_t from = along_sweep(digits, item, digits[item]);
    const std::size_t to = along_sweep(digits, item, ++digits[item]);
    std::swap(others_[from], others_[to]);
    std::swap(others_[largest_ + from], others_[largest_ + to]);
    digits[largest_] = 0;
    moves_left_ = !moves_left_;
    return true;
  }

 private:
  std::array<std::uint8_t, 2 * most_items> others_{};
  std::uint32_t largest_ = 0;
  bool moves_left_ = false;
};

class plain_changes final : public swept_order<passing_sweep> {
 public:
  explicit plain_changes(std::uint32_t n) : swept_order(n, radices::rising(n)) {}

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
