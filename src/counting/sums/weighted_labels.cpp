// One weighted sum of two labels, such as treated and not. That is a choice of places, whose
// weights add up.

#include <algorithm>
#include <array>
#include <utility>

#include "counting/method.hpp"
#include "counting/sums/sum_pool.hpp"
#include "counting/tally.hpp"
#include "rules/whole_sum.hpp"

namespace permdex::detail {
namespace {

class label_tally final : public copyable_tally<label_tally> {
 public:
  /// `marked` is the label that adds its place's weight, and `marks` the copies of it.
  label_tally(sum_pool weights, std::uint32_t marked, std::size_t marks, std::int64_t least,
              std::int64_t most)
      : copyable_tally(2),
        weights_(std::move(weights)),
        marked_(marked),
        marks_(marks),
        least_(least),
        most_(most) {}

  integer ways() override { return from(place_).ways(marks_, least_, most_); }
  integer open() override {
    const subset_sums& later = from(place_ + 1);
    const std::int64_t weight = weights_.value(place_);
    shares_[marked_] = marks_ == 0 ? 0 : later.ways(marks_ - 1, least_ - weight, most_ - weight);
    shares_[1 - marked_] = later.ways(marks_, least_, most_);
    return shares_below(2);
  }
  integer shares_below(std::uint32_t symbol) override {
    return (symbol > 0 ? shares_[0] : 0) + (symbol > 1 ? shares_[1] : 0);
  }
  void take(std::uint32_t symbol) override {
    const std::int64_t weight = weights_.value(place_++);
    if (symbol != marked_) return;
    --marks_;
    least_ -= weight;
    most_ -= weight;
  }

 private:
  const subset_sums& from(std::size_t first) {
    return weights_.of([&](std::size_t place) { return place >= first; }, marks_, most_);
  }

  sum_pool weights_;
  std::uint32_t marked_;
  std::size_t marks_;
  std::int64_t least_;
  std::int64_t most_;
  std::size_t place_ = 0;
  std::array<integer, 2> shares_;
};

}  // namespace

std::shared_ptr<const numbering> count_weighted_labels(counting_job& job) {
  const setting& space = job.rules.space();
  const rule_span sums = job.rules.of_kind(sum_rule);
  if (sums.size() != 1 || !job.rules.has_only({&sum_rule}) || space.counts.size() != 2 ||
      !space.uses_all || space.sorted)
    return nullptr;
  const whole_sum& sum = *sums[0]->sum;
  const placed_pins pins(job.rules);
  if (sum.weights.empty() || sum.highest - sum.lowest > sum_pool::most_value) return nullptr;

  // Two values are scaled to 0 and 1, and the weights are moved up to start at 0.
  const std::uint32_t marked = sum.value(1) == 1 ? 1 : 0;
  const int128 lightest = std::ranges::min(sum.weights);
  std::size_t marks = space.counts[marked];
  int128 settled = lightest * marks;
  std::vector<std::int64_t> weights;
  for (std::size_t place = 0; place < space.width; ++place) {
    const auto pin = pins.later.find(place);
    if (pin == pins.later.end()) {
      weights.push_back(static_cast<std::int64_t>(sum.weights[place] - lightest));
    } else if (pin->second == marked) {
      --marks;
      settled += sum.weights[place] - lightest;
    }
  }
  const auto least = static_cast<std::int64_t>(sum.least - settled);
  const auto most = static_cast<std::int64_t>(sum.most - settled);
  job.limit.work(space.width * space.width);
  const auto start = std::make_shared<const label_tally>(
      sum_pool(std::move(weights), marks, most, false, job.limit), marked, marks, least, most);
  return number_by_tally(job.rules, pins, [start] { return start->copy(); });
}

}  // namespace permdex::detail
