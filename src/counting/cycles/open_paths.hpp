#pragma once

#include <cstdint>
#include <utility>
#include <vector>

#include "counting/model/rule_set.hpp"

namespace permdex::detail {

/// A row of different items with some places filled. Each empty one ends a path, and holds for now
/// the item that would close that into a cycle. So filling a place is one swap, or none.
struct open_paths {
  /// The list as given.
  explicit open_paths(const rule_set& rules)
      : row(rules.space().width), place_of(rules.space().symbols), lengths(row.size(), 1) {
    const given_list list(rules.space().given.get(), rules.space().symbols);
    for (std::uint32_t place = 0; place < row.size(); ++place)
      place_of[row[place] = list[place]] = place;
  }

  /// With an item that no filled place has. Returns the length of the cycle that it closes, or 0.
  std::uint32_t fill(std::size_t place, std::uint32_t symbol) {
    const std::uint32_t end = place_of[symbol];
    const std::uint32_t length = std::exchange(lengths[place], 0);
    if (end == place) return length;
    lengths[end] += length;
    std::swap(row[place], row[end]);
    std::swap(place_of[row[place]], place_of[row[end]]);
    return 0;
  }

  /// In ascending order.
  [[nodiscard]] std::vector<std::uint32_t> empty_places() const {
    std::vector<std::uint32_t> places;
    for (std::uint32_t place = 0; place < row.size(); ++place) {
      if (lengths[place] > 0) places.push_back(place);
    }
    return places;
  }

  std::vector<std::uint32_t> row;
  std::vector<std::uint32_t> place_of;
  /// Of the path that ends at each place, or 0 if that is filled.
  std::vector<std::uint32_t> lengths;
};

}  // namespace permdex::detail
