#pragma once

#include <algorithm>
#include <cstdint>

namespace permdex::detail {

/// Of a count, with both ends included.
struct whole_range {
  [[nodiscard]] bool is_empty() const { return most < std::max<std::int64_t>(least, 0); }
  template <class Count>
  [[nodiscard]] bool has(Count count) const {
    return static_cast<std::int64_t>(count) >= least && static_cast<std::int64_t>(count) <= most;
  }
  /// What is left of it once this much is used.
  [[nodiscard]] whole_range less(std::int64_t used) const {
    return {std::max<std::int64_t>(least - used, 0), most - used};
  }
  [[nodiscard]] whole_range within(whole_range other) const {
    return {std::max(least, other.least), std::min(most, other.most)};
  }

  std::int64_t least;
  std::int64_t most;
};

}  // namespace permdex::detail
