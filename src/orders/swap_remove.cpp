// Each digit picks a slot, and the last item moves into the hole.

#include <set>
#include <utility>

#include <permdex/detail/item_classes.hpp>

#include "base/slot_map.hpp"
#include "base/watch.hpp"
#include "orders/orders.hpp"
#include "orders/windowed_order.hpp"

namespace permdex::detail {
namespace {

class swap_remove final : public windowed_order {
 public:
  swap_remove(std::uint32_t n, std::size_t k) : windowed_order(n, k, side::back) {}

  [[nodiscard]] bool lowest_match(const item_classes& classes, const_row_span wanted,
                                  row_span row) const override {
    std::set<std::pair<std::uint32_t, std::uint32_t>> slots_by_class;
    for (std::uint32_t item = 0; item < symbols(); ++item) {
      slots_by_class.emplace(classes.of(item), item);
    }
    slot_map items(symbols(), symbols());
    for (std::uint32_t place = 0; place < row.size(); ++place) {
      const std::uint32_t last = symbols() - 1 - place;
      const auto first = slots_by_class.lower_bound({wanted[place], 0});
      const std::uint32_t slot = slots_by_class.extract(first).value().second;
      row[place] = std::exchange(items[slot], items[last]);
      if (slot == last) continue;
      slots_by_class.erase({classes.of(items[slot]), last});
      slots_by_class.emplace(classes.of(items[slot]), slot);
    }
    return true;
  }

 private:
  void to_row(std::uint32_t n, const_row_span digits, row_span row) const override {
    slot_map items(n, 2 * digits.size());
    for (std::uint32_t place = 0; place < digits.size(); ++place) {
      checkpoint_at(place);
      const std::uint32_t last = items[n - 1 - place];
      row[place] = std::exchange(items[digits[place]], last);
    }
  }

  void to_digits(row_span row, row_span digits) const override {
    slot_map items(symbols(), 2 * row.size());
    slot_map slots(symbols(), 2 * row.size());
    for (std::uint32_t place = 0; place < row.size(); ++place) {
      checkpoint_at(place);
      const std::uint32_t last = items[symbols() - 1 - place];
      digits[place] = slots[row[place]];
      items[digits[place]] = last;
      slots[last] = digits[place];
    }
  }

  void restep(row_span row, const_row_span digits, std::size_t place,
              bool /*forward*/) const override {
    retrace(row, digits, place);
  }

  void leave_out(std::span<const std::uint8_t> pool, std::size_t slot, bool from_previous,
                 std::uint8_t* rest) const override {
    if (from_previous) {
      rest[slot - 1] = pool[slot - 1];
    } else {
      std::ranges::copy(pool, rest);
    }
    rest[slot] = pool.back();
  }

  void trace(const_row_span digits, row_span slots) const override {
    for (auto place = static_cast<std::uint32_t>(digits.size()); place-- > 0;) {
      const std::uint32_t hole = digits[place];
      const std::uint32_t last = symbols() - 1 - place;
      for (std::uint32_t& slot : slots) slot = slot == hole ? last : slot;
    }
  }
};

}  // namespace

std::shared_ptr<const numbering> make_swap_remove(std::uint32_t n, std::size_t k) {
  return std::make_shared<swap_remove>(n, k);
}

}  // namespace permdex::detail
