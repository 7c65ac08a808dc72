#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <map>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

#include "input/text/messages.hpp"
#include "input/text/text_store.hpp"

namespace permdex::input {

/// Which cells of a column are one key.
enum class key_match : std::uint8_t {
  /// Those that differ only as typing does. Letter case in a key of a letter or two is ambiguous.
  usual,
  /// The same, whatever their length.
  loose,
  exact,
  /// The same, with a hint at cells that `loose` would join. It is for a program's own values.
  own,
};

/// A row's cells, with their spaces and without their quotes, in a text that outlives this. Mostly
/// that is the file itself, so that a long table needs little more memory than its bytes.
class cell_list {
 public:
  cell_list() = default;
  cell_list(std::string_view text, char separator)
      : text_(text.data()), size_(text.size()), separator_(separator) {}

  /// Past the last, it is empty.
  std::string_view operator[](std::size_t column) const;
  [[nodiscard]] std::vector<std::string_view> all(std::size_t expected = 0) const;
  [[nodiscard]] std::string_view text() const { return {text_, size_}; }
  /// If so, no cell has a comma, a quote or a line end.
  [[nodiscard]] bool is_between_commas() const { return separator_ == ','; }

 private:
  const char* text_ = nullptr;
  std::uint32_t size_ = 0;
  char separator_ = 0;
};

/// The rows of a table that some items came from, one for each item.
struct item_columns {
  struct record {
    std::uint64_t line = 0;
    cell_list cells{};
    /// For a whole table: what goes out for it.
    std::string_view written{};
  };
  struct heading {
    std::vector<std::string> cells;
    std::string written;
  };

  /// Keeps a text for as long as this or any copy of it lasts.
  [[nodiscard]] std::string_view keep(std::string_view text) const { return texts->keep(text); }

  /// A name in any letter case, or a number from 1. Refuses a name that two columns have.
  [[nodiscard]] std::optional<std::size_t> find(std::string_view column) const;
  /// The same for one that the user surely means, and so it refuses any other.
  [[nodiscard]] std::size_t require(std::string_view column) const;
  /// For one that find() does not know: lists those that there are.
  [[noreturn]] void refuse_unknown(std::string_view column) const;
  /// Once all that names columns has been read: refuses a header that may be a record.
  void check_header() const;
  /// Empty if it has none.
  [[nodiscard]] std::string_view name_of(std::size_t column) const;
  /// For messages.
  [[nodiscard]] std::string label_of(std::size_t column) const;

  /// Equal for cells that are one key.
  [[nodiscard]] std::string key_of(std::string_view cell) const;
  /// Before a column is used as keys: refuses two cells that may be one key or two.
  void check_keys(std::size_t column) const;
  /// The positions of the records that have a value, as a key. If `must_be_exact`, there are none
  /// unless one has it just as it is written, but for outer spaces.
  [[nodiscard]] std::vector<std::uint32_t> having(std::size_t column, std::string_view value,
                                                  bool must_be_exact = false) const;

  /// The first that is mostly different words, and so names the lines, if any is.
  [[nodiscard]] std::optional<std::size_t> column_of_names() const;

  [[nodiscard]] bool is_hidden(std::size_t column) const {
    return std::ranges::binary_search(hidden, column);
  }
  /// Those that go into a workbook: the shown and the hidden.
  [[nodiscard]] std::vector<std::size_t> carried() const;

  /// The file, for messages.
  std::string source;
  std::size_t width = 0;
  char delimiter = ',';
  /// With no cells if there is none.
  heading header;
  /// For a whole table: the columns that go out.
  std::vector<std::size_t> shown;
  std::vector<record> records;
  /// For a whole table: those that are there for rules, and go out only hidden in a workbook.
  std::vector<std::size_t> hidden{};
  /// Naming a column settles it.
  mutable std::optional<message> header_doubt{};
  /// Their names, as a workbook takes them.
  std::string typed_header{};
  /// Where the items are the cells of one column: that.
  std::optional<std::size_t> of_items{};
  key_match matching = key_match::usual;
  /// What the records refer to.
  std::shared_ptr<text_store> texts = std::make_shared<text_store>();

  using positions_by_key = std::unordered_map<std::string, std::vector<std::uint32_t>>;
  /// By the loose key of each cell, for each column that has been asked about.
  mutable std::map<std::size_t, positions_by_key> indexes{};

 private:
  [[nodiscard]] const positions_by_key& index_of(std::size_t column) const;
  /// Of records that have one loose key. Returns whether it spoke.
  bool check_twins(std::size_t column, std::span<const std::uint32_t> positions)
      const;  // NOLINT(modernize-use-nodiscard)
};

/// The text by which a table's row is an item: equal rows have equal ones.
std::string row_as_item(std::span<const std::string_view> cells);

}  // namespace permdex::input
