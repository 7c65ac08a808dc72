#pragma once

#include <cstdint>
#include <string>
#include <string_view>

#include <permdex/space.hpp>

#include "input/item_table.hpp"
#include "text/cells.hpp"
#include "usage/options.hpp"

namespace permdex::cli {

/// What every command works on: the items, their space, and how a row of them is written.
class subject {
 public:
  explicit subject(const options& given);

  [[nodiscard]] const item_table& items() const { return items_; }
  [[nodiscard]] const space& rows() const { return rows_; }
  [[nodiscard]] const row_style& style() const { return style_; }

  /// The item that an entry of a row stands for, and its class of equal items.
  [[nodiscard]] std::string text_of(std::uint32_t entry) const;
  [[nodiscard]] std::uint32_t class_of(std::uint32_t entry) const;

  /// Warns if `rank` could not take text rows apart again.
  void warn_if_unreadable(bool with_index) const;

 private:
  const internal::family* kind_;
  item_table items_;
  bool entries_are_classes_;
  space rows_;
  row_style style_;
};

std::uint64_t seed_option(const std::string& text);

}  // namespace permdex::cli
