#include "space/index_map.hpp"

#include <ranges>
#include <utility>

#include "arithmetic/limbs.hpp"
#include "arithmetic/range_checks.hpp"

namespace permdex::detail {

std::optional<integer> index_map::step() const {
  if (is_whole()) return 1;
  const auto* only = std::get_if<progression>(stages_.data());
  if (stages_.size() > 1 || only == nullptr) return std::nullopt;
  return only->step;
}

integer index_map::true_index(integer index) const {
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

void index_map::true_indexes(std::span<std::uint64_t> indexes) const {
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

std::optional<integer> index_map::own_index(integer true_index) const {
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

index_map index_map::select(progression rows) const {
  index_map narrowed = *this;
  narrowed.count_ = rows.count;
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

index_map index_map::slice(const integer& rows, const integer& first, const integer& last) const {
  if (first < 0 || first > last || last > rows) {
    fail<std::out_of_range>("slice ", first, " to ", last,
                            " is out of range: it needs 0 <= first <= last <= ", rows);
  }
  return select({.first = first, .step = 1, .count = last - first});
}

index_map index_map::shard(const integer& rows, const integer& i, const integer& m) const {
  if (m < 1) fail<std::invalid_argument>("the number of shards is ", m, ", but must be 1 or more");
  if (i < 0 || i >= m) {
    fail<std::out_of_range>("shard ", i, " is out of range: valid shards are 0 to ", m - 1);
  }
  return slice(rows, rows * i / m, rows * (i + 1) / m);
}

index_map index_map::stride(const integer& rows, const integer& step) const {
  if (step < 1) fail<std::invalid_argument>("the step is ", step, ", but must be 1 or more");
  return select({.first = 0, .step = step, .count = (rows + step - 1) / step});
}

index_map index_map::reversed(const integer& rows) const {
  return select({.first = rows - 1, .step = -1, .count = rows});
}

index_map index_map::shuffled(const integer& rows, std::uint64_t seed) const {
  index_map mixed = *this;
  mixed.count_ = rows;
  mixed.stages_.emplace_back(keyed_shuffle(rows, seed));
  return mixed;
}

}  // namespace permdex::detail
