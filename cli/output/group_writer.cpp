#include "output/group_writer.hpp"

#include <bit>
#include <cstring>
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
      cells_(std::move(cells)) {
  const std::string between_groups = join(between_items_, group_mark, between_items_);
  const auto is_long = [&](const std::string& cell) {
    return cell.size() + between_groups.size() >= sizeof(token);
  };
  if (is_json_ || cells_.size() > 64 || std::ranges::any_of(cells_, is_long)) return;
  for (const std::string& cell : cells_) {
    for (const std::string& text : {cell + between_items_, cell + between_groups})
      std::ranges::copy(
          text,
          tokens_.emplace_back(token{{}, static_cast<std::uint8_t>(text.size())}).text.begin());
  }
}

group_writer::group_writer(const subject& source, const sink& out)
    : group_writer(source.style(), item_cells(source, out)) {}

bool group_writer::write(internal::rows_in rows, std::size_t count, sink& out) const {
  if (tokens_.empty() || rows.element_size() != 1) return false;
  // Locals, because a store through char* could change any member as far as the compiler knows.
  const token* tokens = tokens_.data();
  const std::size_t width = cells_.size();
  const std::size_t last_mark = (2 * between_items_.size()) + 1;
  char* text = out.reserve((count * width + 1) * sizeof(token));
  std::array<std::uint64_t, 65> members{};
  rows.visit([&](const auto* entry) {
    for (std::size_t r = 0; r < count; ++r) {
      for (std::size_t item = 0; item < width; ++item)
        members[*entry++] |= std::uint64_t{1} << item;
      for (std::uint64_t* group = members.data(); *group != 0; ++group) {
        for (std::uint64_t left = std::exchange(*group, 0); left != 0;) {
          const int item = std::countr_zero(left);
          left &= left - 1;
          const token& next = tokens[(2 * item) + (left == 0 ? 1 : 0)];
          const std::size_t size = next.size;
          std::memcpy(text, &next, sizeof next);
          text += size;
        }
      }
      text -= last_mark;
      *text++ = '\n';
    }
  });
  out.commit(text);
  return true;
}

std::string group_writer::before(const internal::table_lines& lines, std::size_t at) const {
  const auto has_sides = [&](std::size_t line) { return lines.has_sides && lines.sides[line] > 0; };
  const bool is_new_group = at == 0 || lines.groups[at] != lines.groups[at - 1];
  const std::string& space = between_items_;
  if (!is_json_) {
    if (lines.groups[at] == sitting_out)
      return join(space, group_mark, space, out_label, ":", space);
    return at == 0 ? "" : space + (is_new_group ? group_mark : side_mark) + space;
  }
  if (!is_new_group) return "],[";
  const std::string text =
      at == 0 ? "[" : std::string(1 + static_cast<std::size_t>(has_sides(at - 1)), ']');
  if (lines.groups[at] == sitting_out) return text + R"(],"out":[)";
  return text + (at == 0 ? "[" : ",[") + (has_sides(at) ? "[" : "");
}

std::string group_writer::line_of(const internal::table_lines& lines,
                                  const std::string& index) const {
  const std::size_t size = lines.items.size();
  std::string line;
  for (std::size_t at = 0; at < size; ++at) {
    const bool goes_on = at > 0 && lines.groups[at] == lines.groups[at - 1] &&
                         (!lines.has_sides || lines.sides[at] == lines.sides[at - 1]);
    goes_on ? line += between_items_ : line += before(lines, at);
    line += cells_[lines.items[at]];
  }
  if (!is_json_) return index.empty() ? line : join(index, "\t", line);
  if (size > 0 && lines.groups.back() == sitting_out) return join(R"({"row":)", line, "]}");
  line += size == 0 ? "[]" : std::string(lines.has_sides && lines.sides.back() > 0 ? 3 : 2, ']');
  return index.empty() ? line : join(R"({"index":")", index, R"(","row":)", line, "}");
}

}  // namespace permdex::cli
