// How badly a row breaks the rules about groups, whatever numbers its groups have. Changes keep
// each party whole, so this does not look at those.

#include <algorithm>
#include <ranges>
#include <utility>

#include "rules/groups/group_terms.hpp"
#include "rules/whole_sum.hpp"

namespace permdex::detail {
namespace {

class group_meter final : public meter {
 public:
  group_meter(rule_span rules, const setting& space)
      : meter(true),
        model_(rules, *space.groups),
        plan_(*space.groups),
        sizes_(plan_.most_groups),
        sums_(model_.totals.size() * plan_.most_groups) {
    for (const group_total* each : model_.totals) {
      int128 unit = 1;
      if (!each->weights.empty()) {
        const auto [low, high] = std::ranges::minmax(each->weights);
        unit = std::max<int128>((high - low) / 8, 1);
      }
      ranges_.push_back({each->least, each->most, unit});
    }
    has_levels_ = std::ranges::any_of(model_.totals, &group_total::is_level);
    recount();
  }

  void note(const_row_span row, std::size_t place, int sign) override {
    const std::uint32_t group = row[place] >> plan_.side_bits;
    // No rule is about those who sit out.
    if (group == plan_.most_groups) return;
    for (const item_set* rivals : model_.rivals[place]) {
      for (const std::uint32_t other : *rivals)
        clashes_ += other != place && row[other] >> plan_.side_bits == group ? sign : 0;
    }
    for (const group_terms* terms : model_.by_name[place])
      clashes_ += (group == terms->name) == terms->is_pin ? 0 : sign;

    // Where the number of groups varies, an empty one is no group, and so has no totals.
    const bool comes_or_goes = !plan_.has_fixed_number() && sizes_[group] == (sign > 0 ? 0 : 1);
    misses_ -= comes_or_goes ? misses_of(group) : misses_of(group, place);
    sizes_[group] += sign;
    for (const auto& [total, weight] : model_.weights[place]) sum(total, group) += sign * weight;
    misses_ += comes_or_goes ? misses_of(group) : misses_of(group, place);
    used_ += comes_or_goes ? sign : 0;
  }

  void settle(const_row_span /*row*/) override {
    if (has_levels_ && used_ != levelled_for_ && used_ > 0) {
      levelled_for_ = used_;
      for (std::size_t at = 0; at < ranges_.size(); ++at) {
        const auto size = static_cast<std::int64_t>(model_.totals[at]->items.size());
        if (model_.totals[at]->is_level)
          ranges_[at] = {size / used_, (size + used_ - 1) / used_, 1};
      }
      recount();
    }
    total = clashes_ + misses_;
    for (std::size_t at = 0; has_levels_ && plan_.left_over > 0 && at < ranges_.size(); ++at) {
      if (!model_.totals[at]->is_level) continue;
      const auto [low, high] = std::ranges::minmax(
          std::views::iota(0U, plan_.most_groups) |
          std::views::transform([&](std::uint32_t group) { return sum(at, group); }));
      total += std::max<int128>(high - low - 1, 0);
    }
    if (!plan_.has_fixed_number()) total += std::max<std::int64_t>(plan_.least_groups - used_, 0);
  }

 private:
  struct range {
    int128 least;
    int128 most;
    /// About what one swap can make up.
    int128 unit;
  };

  int128& sum(std::size_t total, std::uint32_t group) {
    return sums_[(group * ranges_.size()) + total];
  }

  std::int64_t miss_of(std::size_t total, std::uint32_t group) {
    const range& wanted = ranges_[total];
    return breaches_of_sum(
        std::max(wanted.least - sum(total, group), sum(total, group) - wanted.most), wanted.unit);
  }

  [[nodiscard]] std::int64_t size_miss_of(std::uint32_t group) const {
    // With a list, each number keeps one size. Every split can be numbered so in as many ways.
    const std::int64_t least = plan_.needs_list() ? plan_.sizes[group] : plan_.least_of(group);
    const std::int64_t most = plan_.needs_list() ? least : plan_.most_of(group);
    const std::int64_t size = sizes_[group];
    if (size >= least) return std::max<std::int64_t>(size - most, 0);
    return plan_.has_fixed_number() ? least - size : std::min(least - size, size);
  }

  /// Those that this item has a part in.
  std::int64_t misses_of(std::uint32_t group, std::size_t item) {
    std::int64_t misses = size_miss_of(group);
    for (const auto& each : model_.weights[item]) misses += miss_of(each.total, group);
    return misses;
  }
  std::int64_t misses_of(std::uint32_t group) {
    if (sizes_[group] == 0 && !plan_.has_fixed_number()) return 0;
    std::int64_t misses = size_miss_of(group);
    for (std::size_t total = 0; total < ranges_.size(); ++total) misses += miss_of(total, group);
    return misses;
  }

  void recount() {
    misses_ = 0;
    for (std::uint32_t group = 0; group < sizes_.size(); ++group) misses_ += misses_of(group);
  }

  group_model model_;
  const group_plan& plan_;
  std::vector<std::int64_t> sizes_;
  std::vector<int128> sums_;
  std::vector<range> ranges_;
  bool has_levels_;
  std::int64_t used_ = 0;
  std::int64_t levelled_for_ = 0;
  std::int64_t clashes_ = 0;
  std::int64_t misses_ = 0;
};

}  // namespace

std::unique_ptr<meter> measure_groups(rule_span rules, const setting& space) {
  return std::make_unique<group_meter>(rules, space);
}

}  // namespace permdex::detail
