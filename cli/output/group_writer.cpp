#include "output/group_writer.hpp"

#include <utility>

#include "input/items/row_parser.hpp"

namespace permdex::cli {

std::vector<std::string> item_cells(const subject& source, const sink& out) {
  std::vector<std::string> cells(source.lists()[0].size());
  for (std::uint32_t item = 0; item < cells.size(); ++item)
    cells[item] = source.cell_of(0, item, out.is_terminal());
  return cells;
}

group_writer::group_writer(const row_style& style, std::vector<std::string> cells)
    : is_json_(style.kind == format::jsonl),
      between_items_(style.separator),
      between_groups_(is_json_ ? "],[" : style.separator + group_mark + style.separator),
      cells_(std::move(cells)) {}

group_writer::group_writer(const subject& source, const sink& out)
    : group_writer(source.style(), item_cells(source, out)) {}

std::string group_writer::line_of(internal::const_row_span row, const std::string& index) const {
  const internal::item_classes groups({row.begin(), row.end()});
  std::string line;
  for (std::uint32_t group = 0; group < groups.size(); ++group) {
    const std::string* between = &between_groups_;
    for (const std::uint32_t item : groups.members(group)) {
      if (group > 0 || between == &between_items_) line += *between;
      line += cells_[item];
      between = &between_items_;
    }
  }
  if (is_json_) line = row.empty() ? "[]" : join("[[", line, "]]");
  if (index.empty()) return line;
  return is_json_ ? join(R"({"index":")", index, R"(","row":)", line, "}")
                  : join(index, "\t", line);
}

}  // namespace permdex::cli
