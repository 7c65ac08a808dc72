#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace permdex::input {

/// The rows of a table that some items came from, one for each item.
struct item_columns {
  struct record {
    std::uint64_t line = 0;
    /// With their spaces, and without their quotes. There is one for each column.
    std::vector<std::string> cells;
    /// Under --table: what goes out for it.
    std::string written{};
  };

  /// A name in any letter case, or a number from 1. Refuses a name that two columns have.
  [[nodiscard]] std::optional<std::size_t> find(std::string_view column) const;
  /// For one that find() does not know: lists those that there are.
  [[noreturn]] void refuse_unknown(std::string_view column) const;
  /// Empty if it has none.
  [[nodiscard]] std::string_view name_of(std::size_t column) const;
  /// For messages.
  [[nodiscard]] std::string label_of(std::size_t column) const;
  /// Once for each column: of values that differ only by letter case or outer spaces.
  void warn_of_near_twins(std::size_t column) const;

  /// The file, for messages.
  std::string source;
  std::size_t width = 0;
  char delimiter = ',';
  /// With no cells if there is none.
  record header;
  /// Under --table: the columns that go out.
  std::vector<std::size_t> shown;
  std::vector<record> records;
  /// Their names, as a workbook takes them.
  std::string typed_header{};
  mutable std::vector<std::size_t> checked_for_twins{};
};

/// The text by which a table's row is an item: equal rows have equal ones.
std::string row_as_item(std::span<const std::string_view> cells);

}  // namespace permdex::input
