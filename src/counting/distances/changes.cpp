// changes. An empty place whose own item has gone is sure to change. Of the others, some are chosen
// to change, and then it is a derangement in which the first sort may take anything.

#include <algorithm>

#include "base/watch.hpp"
#include "counting/method.hpp"
#include "counting/tally.hpp"

namespace permdex::detail {
namespace {

class changes_table {
 public:
  changes_table(whole_range changes, budget& limit) : changes_(changes) {
    for (std::int64_t places = 0; places <= changes.most; ++places) {
      checkpoint();
      std::vector<integer> ways{factorial(places)};
      for (std::size_t barred = 1; std::cmp_less_equal(barred, places); ++barred)
        limit.charge_for(ways.emplace_back(ways.back() - orders_.back()[barred - 1]));
      orders_.push_back(std::move(ways));
    }
  }

  /// After so many changes, where `sure` empty places have lost their own items and `open` have
  /// not.
  [[nodiscard]] integer ways(std::int64_t changed, std::int64_t sure, std::int64_t open) const {
    integer found;
    integer choices = 1;
    for (std::int64_t chosen = 0; chosen <= open && changed + sure + chosen <= changes_.most;
         ++chosen) {
      if (changed + sure + chosen >= changes_.least)
        found += choices *
                 orders_[static_cast<std::size_t>(sure + chosen)][static_cast<std::size_t>(chosen)];
      choices = choices * (open - chosen) / (chosen + 1);
    }
    return found;
  }

 private:
  whole_range changes_;
  /// Of so many items, where so many places may not hold their own.
  std::vector<std::vector<integer>> orders_;
};

class changes_tally final : public copyable_tally<changes_tally> {
 public:
  changes_tally(std::uint32_t items, std::shared_ptr<const changes_table> table)
      : copyable_tally(items),
        table_(std::move(table)),
        is_filled_(items),
        is_used_(items),
        open_(items) {}

  void fill(std::size_t place, std::uint32_t symbol) {
    --(is_used_[place] ? sure_ : open_);
    is_filled_[place] = is_used_[symbol] = true;
    changed_ += symbol == place ? 0 : 1;
    if (is_filled_[symbol]) return;
    --open_;
    ++sure_;
  }

  integer ways() override { return table_->ways(changed_, sure_, open_); }
  integer open() override {
    enum kinds : std::uint8_t { own, at_home, homeless };
    shares_ = {std::vector<std::uint32_t>(symbols(), shares_by_kind::none),
               std::vector<integer>(3)};
    const std::size_t place = next_place();
    const std::int64_t sure = sure_ - (is_used_[place] ? 1 : 0);
    const std::int64_t open = open_ - (is_used_[place] ? 0 : 1);
    for (std::uint32_t symbol = 0; symbol < symbols(); ++symbol) {
      if (!is_used_[symbol]) shares_.kind_of[symbol] = is_filled_[symbol] ? homeless : at_home;
    }
    if (!is_used_[place]) shares_.kind_of[place] = own;
    shares_.of_kind[own] = table_->ways(changed_, sure, open);
    shares_.of_kind[at_home] = table_->ways(changed_ + 1, sure + 1, open - 1);
    shares_.of_kind[homeless] = table_->ways(changed_ + 1, sure, open);
    return shares_below(symbols());
  }
  integer shares_below(std::uint32_t symbol) override { return shares_.below(symbol); }
  void take(std::uint32_t symbol) override { fill(next_place(), symbol); }

 private:
  std::size_t next_place() {
    while (is_filled_[next_]) ++next_;
    return next_;
  }

  std::shared_ptr<const changes_table> table_;
  std::vector<bool> is_filled_;
  std::vector<bool> is_used_;
  std::size_t next_ = 0;
  std::int64_t changed_ = 0;
  std::int64_t sure_ = 0;
  std::int64_t open_;
  shares_by_kind shares_;
};

}  // namespace

std::shared_ptr<const numbering> count_changes(counting_job& job) {
  if (!job.rules.orders_all_by({&changes_rule})) return nullptr;
  const std::uint32_t items = job.rules.space().symbols;
  job.limit.work(std::uint64_t{items} * items * 8);
  const placed_pins pins(job.rules);
  const auto start = std::make_shared<changes_tally>(
      items, std::make_shared<const changes_table>(job.rules.range_of(changes_rule), job.limit));
  for (const auto& [place, symbol] : pins.later) start->fill(place, symbol);
  return number_by_tally(job.rules, pins, [start] { return start->copy(); });
}

}  // namespace permdex::detail
