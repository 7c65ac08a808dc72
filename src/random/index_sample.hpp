#pragma once

#include <cstdint>
#include <unordered_map>
#include <utility>
#include <vector>

#include <permdex/detail/word_source.hpp>
#include <permdex/integer.hpp>

#include "random/draws.hpp"

namespace permdex::detail {

/// Different indexes below `count`, one at a time: a Fisher-Yates shuffle that stores only the
/// slots it has disturbed. Nothing is rejected, so the last index of a whole space is as quick as
/// the first.
class index_sample {
 public:
  index_sample(integer count, std::uint64_t size) : count_(std::move(count)) {
    if (count_ > 8 * size) return;
    all_.resize(count_.to_uint64());
    for (std::size_t slot = 0; slot < all_.size(); ++slot)
      all_[slot] = static_cast<std::uint32_t>(slot);
  }

  integer next(word_source words) {
    const std::uint64_t front = drawn_++;
    const integer slot = draw_below(words, count_ - front) + front;
    if (!all_.empty()) return std::exchange(all_[slot.to_uint64()], all_[front]);

    const auto moved = disturbed_.extract(front);
    const std::uint64_t displaced = moved ? moved.mapped() : front;
    if (slot == front) return displaced;
    const auto [entry, untouched] = disturbed_.try_emplace(slot, displaced);
    return untouched ? slot : std::exchange(entry->second, displaced);
  }

 private:
  integer count_;
  std::uint64_t drawn_ = 0;
  // When the sample is a good part of the space, an array of every slot is smaller than the map.
  std::vector<std::uint32_t> all_;
  std::unordered_map<integer, std::uint64_t> disturbed_;
};

}  // namespace permdex::detail
