#pragma once

#include <algorithm>
#include <cstdint>
#include <memory>
#include <optional>
#include <utility>
#include <vector>

#include "arithmetic/subset_sums.hpp"
#include "automaton/budget.hpp"

namespace permdex::detail {

/// Values of which fewer and fewer are left, and the sums that those can make.
class sum_pool {
 public:
  /// No table could hold sums past this.
  static constexpr std::int64_t most_value = std::int64_t{1} << 32U;

  /// Throws over_budget.
  sum_pool(std::vector<std::int64_t> values, std::size_t chosen, std::int64_t most_sum, bool reuses,
           budget& limit)
      : reuses_(reuses), held_(values.size(), true), planned_(held_) {
    subset_sums::plan shape(values, chosen, most_sum, reuses);
    // A jump takes a copy, and passes over it for each value.
    limit.charge(2 * shape.words() * sizeof(std::uint64_t));
    limit.work(values.size() * (shape.words() + (8 * chosen)) / 4);
    words_ = shape.words();
    values_ = std::make_shared<const std::vector<std::int64_t>>(std::move(values));
    whole_ = std::make_shared<const subset_sums>(std::move(shape));
  }

  [[nodiscard]] std::int64_t value(std::size_t at) const { return (*values_)[at]; }
  [[nodiscard]] std::uint64_t words() const { return words_; }

  /// The table for the values that `is_left` accepts. From call to call, `chosen` and `most_sum`
  /// never grow.
  template <class IsLeft>
  const subset_sums& of(IsLeft is_left, std::size_t chosen, std::int64_t most_sum) {
    std::vector<std::int64_t> left;
    std::vector<std::size_t> changed;
    bool is_planned = true;
    for (std::size_t at = 0; at < held_.size(); ++at) {
      if (is_left(at)) left.push_back(value(at));
      if (is_left(at) != held_[at]) changed.push_back(at);
      is_planned &= planned_[at] || !is_left(at);
    }
    if (changed.empty()) return own_ ? *own_ : *whole_;
    for (const std::size_t at : changed) held_[at].flip();
    subset_sums::plan shape(std::move(left), chosen, most_sum, reuses_);
    if (!is_planned || shape.words() * shape.ascending.size() < words_ * changed.size() ||
        4 * shape.words() < words_) {
      words_ = shape.words();
      planned_ = held_;
      own_.reset();
      return own_.emplace(std::move(shape));
    }
    if (!own_) own_ = *whole_;
    own_->choose_at_most(chosen);
    for (const std::size_t at : changed) held_[at] ? own_->add(value(at)) : own_->remove(value(at));
    return *own_;
  }

 private:
  bool reuses_;
  std::shared_ptr<const std::vector<std::int64_t>> values_;
  std::shared_ptr<const subset_sums> whole_;
  std::optional<subset_sums> own_;
  std::uint64_t words_;
  std::vector<bool> held_;
  std::vector<bool> planned_;  // those that the table has room for
};

}  // namespace permdex::detail
