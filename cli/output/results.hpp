#pragma once

#include <cstddef>
#include <map>
#include <optional>
#include <utility>

#include "output/group_writer.hpp"
#include "output/row_writer.hpp"
#include "output/table_writer.hpp"

namespace permdex::cli {

/// Of --replay, each with its part.
std::vector<std::pair<std::size_t, std::vector<std::uint32_t>>> replayed_rows(const subject& source,
                                                                              const options& given);

/// Writes the rows of any part of the subject, in the form that the options ask for.
class results {
 public:
  /// `are_several` if the command could write more than one.
  results(const subject& source, const options& given, bool are_several, sink& out);

  /// As row_writer::write. With --with-index, `index_of(r)` gives the true index of each.
  template <class IndexOf>
  void write(std::size_t part, internal::rows_in rows, std::size_t count, IndexOf index_of) {
    const std::size_t width = source_.parts()[part].width();
    if (!table_ && !given_.lines && !given_.with_index && !given_.output_each) {
      if (!groups_) return writer_for(width).write(rows, count);
      if (groups_->write(rows, count, out_)) return;
    }
    for (std::size_t r = 0; r < count; ++r)
      write_one(rows + (r * width), width,
                given_.with_index ? std::optional{index_of(r)} : std::nullopt);
  }

  /// Before the first row. Under --output-each, refuses if any of so many files may not be written.
  void expect(const integer& rows, std::uint64_t earlier = 0) {
    if (given_.output_each) out_.plan_series({*given_.output_each, earlier, rows});
  }

  /// For rounds that follow others: a table numbers them on from this, if that is more than its
  /// file has.
  void number_after(std::uint64_t earlier) {
    rounds_ = earlier;
    if (table_) table_->number_after(earlier);
  }

  /// A table with no rows still has its header.
  void finish() {
    if (table_ && !given_.output_each) table_->write_header();
  }

  /// Writes the rows of --replay, and finishes.
  void replay();

 private:
  void write_one(internal::rows_in row, std::size_t width, const std::optional<integer>& index);
  void write_lines(internal::const_row_span row);
  row_writer& writer_for(std::size_t width) {
    if (latest_ == nullptr || latest_->first != width)
      latest_ = &*writers_.try_emplace(width, source_, given_, width, out_).first;
    return latest_->second;
  }

  const subject& source_;
  const options& given_;
  sink& out_;
  internal::table_lines lines_;
  std::uint64_t rounds_ = 0;
  std::map<std::size_t, row_writer> writers_;
  std::pair<const std::size_t, row_writer>* latest_ = nullptr;
  std::optional<table_writer> table_;
  std::optional<group_writer> groups_;
};

}  // namespace permdex::cli
