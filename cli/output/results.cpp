#include "output/results.hpp"

#include "output/read_back.hpp"

namespace permdex::cli {

results::results(const subject& source, const options& given, bool are_several, sink& out)
    : source_(source), given_(given), out_(out) {
  warn_if_unreadable(source, given.with_index);
  if (source.is_written_as_table()) {
    table_.emplace(source, given, are_several && !given.output_each, out);
  } else if (source.has_groups()) {
    groups_.emplace(source, out);
  }
}

void results::write_one(internal::rows_in row, std::size_t width,
                        const std::optional<integer>& index) {
  if (given_.output_each) {
    out_.start_next_file();
    if (table_) table_->start_again();
  }
  if (!table_ && !groups_)
    return index ? writer_for(width).write_indexed(*index, row) : writer_for(width).write(row, 1);
  internal::row_buffer entries(width);
  row.load(entries);
  const std::string number = index ? (*index + (given_.one_based ? 1 : 0)).to_string() : "";
  table_ ? table_->write(entries, number) : out_.write(groups_->line_of(entries, number) + "\n");
}

}  // namespace permdex::cli
