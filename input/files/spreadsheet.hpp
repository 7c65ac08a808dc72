#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "input/files/line_reader.hpp"

namespace permdex::input {

/// A table as a spreadsheet saves it: with any of several delimiters, and perhaps a `sep=` line, a
/// title, a header, and empty rows and columns.
class spreadsheet {
 public:
  struct cell {
    std::size_t column;
    std::string_view text;
  };
  /// One that is not empty.
  struct row {
    std::uint64_t line = 0;
    /// As it was written, without its end.
    std::string_view written{};
    std::size_t width = 0;
    /// Trimmed, and without those that are empty.
    std::vector<cell> filled;
    /// Whether some cell has text after its closing quote.
    bool has_stray = false;
    /// The cells that are not in the text as they stand.
    std::vector<std::shared_ptr<const std::string>> unescaped{};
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
    /// Why the header may be none, unless the user shows that it is by naming a column of it.
    std::optional<message> doubt{};
  };
  using row_user = std::function<void(const row&)>;

  /// The text is UTF-8 with LF line ends, and must outlive this. Of delimiters that fit it equally
  /// well, the first is taken.
  spreadsheet(std::string name, std::string_view text, std::string_view delimiters,
              header_use header, bool all_rows = false);

  [[nodiscard]] const std::string& name() const { return name_; }

  [[nodiscard]] char delimiter() const { return best_reading().delimiter; }

  /// Whether most of these lines have the same number of cells, and more than one.
  static bool looks_like_one(std::string_view lines);

  /// The column is a number from 1, or a name in the header; the rows above that are passed over.
  [[nodiscard]] layout find_column(const std::string& column) const;
  /// For a whole table. Its header may be under a title.
  [[nodiscard]] layout find_table() const;
  /// Gives the rows below the header, as odd_rows lets them through.
  void for_each_record(const layout& table, const row_user& use) const;
  /// Returns false, having given nothing, unless the cells are all in one column or one row.
  [[nodiscard]] bool for_each_if_flat(
      const std::function<void(const row&, const cell&)>& use) const;
  /// Until `use` returns false.
  void for_each_row(char delimiter, const std::function<bool(const row&)>& use) const;
  /// The cell that stands first in the table's first row, or 1: a column that it surely has.
  [[nodiscard]] std::string some_column() const;
  /// Whether its first row looks like the names of columns.
  [[nodiscard]] bool seems_to_have_header() const;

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

  [[nodiscard]] reading read_start(char delimiter) const;
  /// Of the readings that `suits` accepts. Refuses two that are as good.
  [[nodiscard]] reading best_reading(const std::function<bool(const reading&)>& suits = {}) const;
  [[nodiscard]] layout layout_of(const reading& how, const row* header, std::size_t column) const;
  [[nodiscard]] layout find_named(const std::string& name) const;
  /// For items that are one column, which is known by its number. Null if it has none.
  [[nodiscard]] const row* header_of(const reading& how) const;
  void tell_of_titles(const reading& how, const row& header) const;
  [[nodiscard]] message doubt_about(const row& first, std::string_view looks) const;

  std::string name_;
  std::string_view text_;
  std::uint64_t first_line_ = 1;
  std::string delimiters_;
  header_use header_;
  bool all_rows_;
};

}  // namespace permdex::input
