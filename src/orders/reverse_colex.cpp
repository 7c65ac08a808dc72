// The lexicographic row of the same index, mirrored.

#include <algorithm>
#include <functional>
#include <vector>

#include <permdex/detail/item_classes.hpp>

#include "kernels/batches.hpp"
#include "orders/lehmer.hpp"
#include "orders/orders.hpp"
#include "orders/windowed_order.hpp"

namespace permdex::detail {
namespace {

class reverse_colex final : public windowed_order {
 public:
  explicit reverse_colex(std::uint32_t n)
      : windowed_order(n, n, side::front), plan_(kernels::word_plan::make(n, n, word_count())) {}

  void unrank_many(std::span<const std::uint64_t> indexes, rows_out rows) const override {
    if (!plan_ || width() <= kernels::move_plan::most_items)
      return digit_order::unrank_many(indexes, rows);
    kernels::unrank_batch(*plan_, indexes, rows);
    rows.visit([&]<class T>(T* data) {
      for (std::size_t r = 0; r < indexes.size(); ++r) {
        mirror(std::span<T>{data + (r * width()), width()});
      }
    });
  }

  [[nodiscard]] bool lowest_match(const item_classes& classes, const_row_span wanted,
                                  row_span row) const override {
    std::vector<std::uint32_t> left = classes.counts();
    for (std::size_t i = row.size(); i-- > 0;)
      row[i] = classes.members(wanted[i])[--left[wanted[i]]];
    return true;
  }

 private:
  void to_row(std::uint32_t n, const_row_span digits, row_span row) const override {
    lehmer_decode(n, digits, row);
    mirror(row);
  }

  void to_digits(row_span row, row_span digits) const override {
    mirror(row);
    lehmer_encode(symbols(), row, digits);
  }

  void restep(row_span row, const_row_span /*digits*/, std::size_t /*place*/,
              bool forward) const override {
    if (forward) {
      std::ranges::next_permutation(std::views::reverse(row), std::greater{});
    } else {
      std::ranges::prev_permutation(std::views::reverse(row), std::greater{});
    }
  }

  std::optional<kernels::word_plan> plan_;
};

}  // namespace

std::shared_ptr<const numbering> make_reverse_colex(std::uint32_t n, std::size_t /*k*/) {
  return std::make_shared<reverse_colex>(n);
}

}  // namespace permdex::detail
