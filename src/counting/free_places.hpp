#pragma once

#include <algorithm>
#include <cstdint>
#include <span>
#include <vector>

#include <permdex/detail/small_buffer.hpp>

#include "counting/rule_set.hpp"
#include "numbering/numbering.hpp"

namespace permdex::detail {

/// The places of a row that have no pin, in order.
class free_places {
 public:
  explicit free_places(const rule_set& rules) : free_places(rules.space().width, *rules.pins()) {}
  free_places(std::size_t width, const pin_map& pins) : model_(width) {
    for (std::size_t place = 0; place < model_.size(); ++place) {
      const auto pin = pins.find(place);
      (pin == pins.end() ? free_ : pinned_).push_back(place);
      if (pin != pins.end()) model_[place] = pin->second;
    }
  }

  [[nodiscard]] std::size_t size() const { return free_.size(); }
  std::size_t operator[](std::size_t at) const { return free_[at]; }
  [[nodiscard]] std::span<const std::size_t> all() const { return free_; }

  /// A row that is right at the other places.
  [[nodiscard]] row_buffer model() const { return row_buffer(model_); }
  [[nodiscard]] bool keeps_pins(const_row_span row) const {
    return std::ranges::all_of(pinned_, [&](std::size_t at) { return row[at] == model_[at]; });
  }

 private:
  std::vector<std::uint32_t> model_;
  std::vector<std::size_t> free_;
  std::vector<std::size_t> pinned_;
};

}  // namespace permdex::detail
