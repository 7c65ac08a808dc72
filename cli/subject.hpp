#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include <permdex/space.hpp>

#include "input/item_table.hpp"
#include "text/cells.hpp"
#include "usage/options.hpp"

namespace permdex::cli {

/// What every command works on: the items, their space, and how a row of them is written.
class subject {
 public:
  explicit subject(const options& given);

  /// One list, or for a product one for each place.
  [[nodiscard]] const std::vector<item_table>& lists() const { return lists_; }
  [[nodiscard]] const item_table& items_at(std::size_t place) const {
    return lists_[lists_.size() == 1 ? 0 : place % lists_.size()];
  }
  [[nodiscard]] const internal::family& kind() const { return *kind_; }
  [[nodiscard]] const space& rows() const { return rows_; }
  [[nodiscard]] const row_style& style() const { return style_; }

  /// Every entry at this place is less than this.
  [[nodiscard]] std::uint32_t symbols_at(std::size_t place) const;
  /// The item that an entry of a row stands for, and its class of equal items.
  [[nodiscard]] std::string text_of(std::size_t place, std::uint32_t entry) const;
  [[nodiscard]] std::uint32_t class_of(std::size_t place, std::uint32_t entry) const;

 private:
  const internal::family* kind_;
  std::vector<item_table> lists_;
  space rows_;
  row_style style_;
};

std::uint64_t seed_option(const std::string& text);

}  // namespace permdex::cli
