#include "space/selection.hpp"

#include <ranges>
#include <utility>

#include "arithmetic/limbs.hpp"

namespace permdex::detail {

selection::selection(description shape)
    : source_(std::make_shared<const whole_space>(std::move(shape))),
      width_(this->shape().width),
      symbols_(this->shape().symbols()) {
  if (!source_->is_counted()) return;
  whole_ = &whole();
  plan_ = whole().plan();
  plainly_valid_ = valid_in(whole());
}

std::optional<integer> selection::step() const {
  if (is_whole()) return 1;
  const auto* only = std::get_if<progression>(stages_.data());
  if (stages_.size() > 1 || only == nullptr) return std::nullopt;
  return only->step;
}

integer selection::true_index(integer index) const {
  for (const auto& stage : std::views::reverse(stages_)) {
    if (const auto* rows = std::get_if<progression>(&stage)) {
      if (rows->step != 1) index *= rows->step;
      index += rows->first;
    } else {
      index = std::get<keyed_shuffle>(stage).forward(index);
    }
  }
  return index;
}

void selection::true_indexes(std::span<std::uint64_t> indexes) const {
  // The results fit, so arithmetic that wraps gives them.
  const auto wrapped = [](const integer& value) {
    const auto limbs = limb_access::read(value);
    const std::uint64_t low = limbs.empty() ? 0 : limbs[0];
    return value < 0 ? 0 - low : low;
  };
  for (const auto& stage : std::views::reverse(stages_)) {
    if (const auto* rows = std::get_if<progression>(&stage)) {
      const std::uint64_t first = wrapped(rows->first);
      const std::uint64_t step = wrapped(rows->step);
      for (std::uint64_t& index : indexes) index = first + (index * step);
    } else {
      std::get<keyed_shuffle>(stage).forward_many(indexes);
    }
  }
}

std::optional<integer> selection::own_index(integer true_index) const {
  integer index = std::move(true_index);
  for (const auto& stage : stages_) {
    if (const auto* rows = std::get_if<progression>(&stage)) {
      auto [steps, between] = limb_access::divide(index - rows->first, rows->step);
      if (between != 0 || steps < 0 || steps >= rows->count) return std::nullopt;
      index = std::move(steps);
    } else {
      index = std::get<keyed_shuffle>(stage).backward(index);
    }
  }
  return index;
}

selection selection::with_count(const integer& count) const {
  whole().check_indexable();
  selection narrowed = *this;
  narrowed.count_ = count;
  narrowed.plan_ = nullptr;
  narrowed.plainly_valid_ = count.fits_uint64() ? count.to_uint64() : UINT64_MAX;
  return narrowed;
}

selection selection::select(progression rows) const {
  selection narrowed = with_count(rows.count);
  auto* outer = is_whole() ? nullptr : std::get_if<progression>(&narrowed.stages_.back());
  if (outer == nullptr) {
    narrowed.stages_.emplace_back(std::move(rows));
  } else {
    *outer = {.first = outer->first + (rows.first * outer->step),
              .step = outer->step * rows.step,
              .count = rows.count};
  }
  return narrowed;
}

selection selection::shuffled(std::uint64_t seed) const {
  selection mixed = with_count(count());
  mixed.stages_.emplace_back(keyed_shuffle(count(), seed));
  return mixed;
}

}  // namespace permdex::detail
