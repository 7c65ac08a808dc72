#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace permdex::input {

/// Whether a whole table has a header: as most do, or as the user has said.
enum class header_use : std::uint8_t { assumed, given, none };

/// A table as a spreadsheet saves it: with any of several delimiters, and perhaps a `sep=` line, a
/// title, a header, and empty rows and columns.
class spreadsheet {
 public:
  struct cell {
    std::size_t column;
    std::string text;
  };
  /// One that is not empty.
  struct row {
    std::uint64_t line = 0;
    /// As it was written, without its end.
    std::string_view written;
    std::size_t width = 0;
    /// Trimmed, and without those that are empty.
    std::vector<cell> filled;
  };
  /// Where the table is in the text.
  struct layout {
    char delimiter = '\n';
    std::size_t width = 0;
    std::optional<row> header{};
    /// The one that was asked for, if any was.
    std::size_t column = 0;
    /// Of the first row, which may be a title of any width.
    std::uint64_t top_line = 0;
  };
  using row_user = std::function<void(const row&)>;

  /// The text is UTF-8 with LF line ends, and must outlive this. Of delimiters that fit it equally
  /// well, the first is taken.
  spreadsheet(std::string name, std::string_view text, std::string_view delimiters,
              bool has_header);

  /// Whether most of these lines have the same number of cells, and more than one.
  static bool looks_like_one(std::string_view lines);

  /// The column is a number from 1, or a name in the header; the rows above that are passed over.
  [[nodiscard]] layout find_column(const std::string& column) const;
  /// For a whole table. Its header may be under a title.
  [[nodiscard]] layout find_table(header_use use) const;
  /// Gives the rows below the header, and warns of any that are probably not records.
  void for_each_record(const layout& table, const row_user& use) const;
  /// Returns false, having given nothing, unless the cells are all in one column or one row.
  [[nodiscard]] bool for_each_if_flat(
      const std::function<void(const row&, const cell&)>& use) const;

 private:
  /// How the first rows come apart at one delimiter, or at none if that is '\n'.
  struct reading {
    char delimiter = '\n';
    std::vector<row> rows;
    /// The most rows that have one width above 1, and that width.
    std::size_t alike = 0;
    std::size_t width = 1;

    /// The first with the most cells: the header, if there is one. There must be rows.
    [[nodiscard]] const row& fullest() const {
      return *std::ranges::max_element(rows, {},
                                       [](const row& each) { return each.filled.size(); });
    }
  };

  /// Until `use` returns false.
  void for_each_row(char delimiter, const std::function<bool(const row&)>& use) const;
  [[nodiscard]] reading read_start(char delimiter) const;
  /// Of the readings that `suits` accepts. Says so if another was as good.
  [[nodiscard]] reading best_reading(const std::function<bool(const reading&)>& suits = {}) const;
  [[nodiscard]] layout layout_of(const reading& how, const row* header, std::size_t column) const;
  [[nodiscard]] layout find_named(const std::string& name) const;

  std::string name_;
  std::string_view text_;
  std::uint64_t first_line_ = 1;
  std::string delimiters_;
  bool has_header_;
};

}  // namespace permdex::input
