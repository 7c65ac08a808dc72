// inversions. An entry makes as many as there are earlier items left, so the ways to finish depend
// only on how many places and inversions are left. Those are sums of Mahonian numbers.

#include <algorithm>
#include <bit>
#include <numeric>

#include "base/watch.hpp"
#include "counting/method.hpp"
#include "counting/tally.hpp"

namespace permdex::detail {
namespace {

class mahonian_table {
 public:
  mahonian_table(std::size_t items, std::int64_t most, budget& limit)
      : at_most_(items + 1), all_{1} {
    foresee(items, most, limit);
    for (std::size_t size = 1; size <= items; ++size) {
      checkpoint({"counting", size, items});
      limit.charge_for(all_.emplace_back(all_.back() * size));
      // The upper half mirrors the lower.
      const std::int64_t last = std::min(most, most_of(size) / 2);
      at_most_[size].reserve(static_cast<std::size_t>(last + 1));
      integer sum;
      for (std::int64_t count = 0; count <= last; ++count) {
        sum += ways(size - 1, {count - static_cast<std::int64_t>(size) + 1, count});
        limit.charge_for(at_most_[size].emplace_back(sum));
      }
    }
  }

  /// The orders of so many items whose inversions are in a range.
  [[nodiscard]] integer ways(std::size_t size, whole_range inversions) const {
    return inversions.is_empty() ? 0
                                 : up_to(size, inversions.most) - up_to(size, inversions.least - 1);
  }

 private:
  static std::int64_t most_of(std::size_t size) {
    return static_cast<std::int64_t>(size * (size - 1) / 2);
  }

  /// Throws over_budget at once if the table must be too large. So many inversions allow each
  /// digit of a code `count / size` of them, which gives an entry's least size.
  static void foresee(std::size_t items, std::int64_t most, budget limit) {
    for (std::size_t size = 1; size <= items; ++size) {
      const auto last = static_cast<std::uint64_t>(std::min(most, most_of(size) / 2));
      limit.work(40 * last);
      for (std::uint64_t each = 0; each < last / size; ++each)
        limit.charge(size *
                     (sizeof(integer) + ((size - each) * (std::bit_width(each + 1) - 1) / 7)));
    }
  }

  [[nodiscard]] integer up_to(std::size_t size, std::int64_t count) const {
    if (count < 0) return 0;
    if (count >= most_of(size)) return all_[size];
    if (2 * count <= most_of(size)) return at_most_[size][static_cast<std::size_t>(count)];
    return all_[size] - at_most_[size][static_cast<std::size_t>(most_of(size) - count - 1)];
  }

  std::vector<std::vector<integer>> at_most_;
  std::vector<integer> all_;
};

class inversions_tally final : public copyable_tally<inversions_tally> {
 public:
  /// A pin at the end makes an inversion with each greater item before it, in whatever order.
  inversions_tally(std::uint32_t items, const_row_span trailing, whole_range inversions,
                   budget& limit)
      : copyable_tally(items), inversions_(inversions), left_(items) {
    std::iota(left_.begin(), left_.end(), 0U);
    for (const std::uint32_t symbol : trailing) {
      left_.erase(left_.begin() + left_below(symbol));
      inversions_ = inversions_.less(std::ssize(left_) - left_below(symbol));
    }
    table_ = std::make_shared<const mahonian_table>(
        left_.size(), std::max<std::int64_t>(inversions_.most, 0), limit);
  }

  integer ways() override { return table_->ways(left_.size(), inversions_); }
  integer open() override {
    below_.assign(1, 0);
    for (std::int64_t made = 0; std::cmp_less(made, left_.size()) && made <= inversions_.most;
         ++made)
      below_.push_back(below_.back() + table_->ways(left_.size() - 1, inversions_.less(made)));
    return below_.back();
  }
  integer shares_below(std::uint32_t symbol) override {
    return below_[std::min(static_cast<std::size_t>(left_below(symbol)), below_.size() - 1)];
  }
  void take(std::uint32_t symbol) override {
    inversions_ = inversions_.less(left_below(symbol));
    left_.erase(left_.begin() + left_below(symbol));
  }

 private:
  [[nodiscard]] std::ptrdiff_t left_below(std::uint32_t symbol) const {
    return std::ranges::lower_bound(left_, symbol) - left_.begin();
  }

  std::shared_ptr<const mahonian_table> table_;
  whole_range inversions_;
  std::vector<std::uint32_t> left_;
  std::vector<integer> below_;
};

}  // namespace

std::shared_ptr<const numbering> count_by_mahonian(counting_job& job) {
  if (!job.rules.orders_all_by({&inversions_rule})) return nullptr;
  const placed_pins pins(job.rules);
  if (pins.later.size() > pins.trailing.size()) return nullptr;
  const auto start = std::make_shared<const inversions_tally>(
      job.rules.space().symbols, pins.trailing, job.rules.range_of(inversions_rule), job.limit);
  return number_by_tally(job.rules, pins, [start] { return start->copy(); });
}

}  // namespace permdex::detail
