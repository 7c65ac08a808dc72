#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <deque>
#include <optional>
#include <string>
#include <vector>

#include "output/group_writer.hpp"
#include "output/sink.hpp"
#include "subject.hpp"

namespace permdex::cli {

/// For --table: an arrangement as lines of the table that came in, or a product's row as one line.
/// Groups in CSV, and rows under --beside, are such a table too, whatever the items are.
class table_writer {
 public:
  table_writer(const subject& source, const options& given, bool are_several, sink& out);

  /// Once, and not into a file that has one.
  void write_header();
  /// For a new file.
  void start_again() { lacks_header_ = has_header_; }
  /// `groups` are its lines, if it has groups. `index` is as it should be shown, or empty.
  void write(internal::const_row_span row, const internal::table_lines& groups,
             const std::string& index);
  void number_after(std::uint64_t earlier) { written_ = std::max(written_, earlier); }

 private:
  /// Lines go out as they are kept, where they can, since there may be millions.
  void add_texts_of(const item_table& list);
  void keep(std::vector<std::string> texts, std::vector<std::string_view>& into);
  void add_given_texts();
  /// Of the last arrangement in a file that --append adds to, or 0.
  [[nodiscard]] std::uint64_t last_number() const;
  [[nodiscard]] std::string shown(const std::string& text) const;
  [[nodiscard]] std::string_view text_at(std::size_t place) const;
  [[nodiscard]] std::string csv_cell(const std::string& text) const;
  /// Under --beside: the list's item at a place, and a delimiter. Otherwise nothing.
  [[nodiscard]] std::string given_at(std::size_t place) const;
  void write_csv(const std::string& start);
  void write_groups(const internal::table_lines& lines, const std::string& start);
  void write_json(const std::string& index);

  const subject& source_;
  sink& out_;
  bool is_json_;
  bool has_types_;
  bool is_product_;
  bool is_numbered_;
  bool with_index_;
  bool is_beside_;
  bool is_of_rounds_;
  bool has_sides_;
  bool has_header_;
  bool lacks_header_ = has_header_;
  bool has_written_header_ = false;
  char delimiter_;
  /// For each list and item, its cells as they go out.
  std::vector<std::vector<std::string_view>> texts_;
  std::deque<std::vector<std::string>> kept_;
  /// Under --beside, those of each item as the list's.
  std::vector<std::string_view> given_texts_;
  std::optional<group_writer> json_groups_;
  internal::const_row_span row_;
  std::uint64_t written_ = 0;
};

}  // namespace permdex::cli
