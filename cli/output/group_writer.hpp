#pragma once

#include <array>
#include <optional>
#include <string>
#include <vector>

#include "output/sink.hpp"
#include "subject.hpp"

namespace permdex::cli {

/// Groups as a line of text or JSON.
class group_writer {
 public:
  /// `cells` are the items as they go out.
  group_writer(const row_style& style, std::vector<std::string> cells);
  /// For items that are not the rows of a table.
  group_writer(const subject& source, const sink& out);

  /// With no line end. `index` is as it should be shown, or empty.
  [[nodiscard]] std::string line_of(const internal::table_lines& lines,
                                    const std::string& index = "") const;

  /// The quick twin of that, for a block of rows as text. Returns false unless the items are few
  /// and short.
  bool write(internal::rows_in rows, std::size_t count, sink& out) const;

 private:
  /// An item, and what follows it.
  struct token {
    std::array<char, 31> text;
    std::uint8_t size;
  };

  /// What stands before the first of a group or a side.
  [[nodiscard]] std::string before(const internal::table_lines& lines, std::size_t at) const;

  bool is_json_;
  std::string between_items_;
  std::vector<std::string> cells_;
  /// Two for each item: within a group, and at its end.
  std::vector<token> tokens_;
};

/// Each item in the subject's format, and as a terminal can show it if that is where it goes.
std::vector<std::string> item_cells(const subject& source, const sink& out);

}  // namespace permdex::cli
