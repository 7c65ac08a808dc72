#include "input/items/item_file.hpp"

#include <algorithm>
#include <utility>

#include "input/files/header_rows.hpp"
#include "input/files/markdown.hpp"
#include "input/items/table_file.hpp"
#include "input/text/csv.hpp"
#include "input/text/input_limits.hpp"
#include "input/text/messages.hpp"
#include "input/text/unicode.hpp"

namespace permdex::input {
namespace {

void add_line(item_table& items, std::string_view line, bool& title_to_come) {
  const std::string_view item = trimmed(line);
  if (!item.empty() && !std::exchange(title_to_come, false)) items.add(item);
}

[[noreturn]] void refuse_columns(const spreadsheet& sheet) {
  refuse_ambiguous(sheet.name(), " has several columns", remedies::column(sheet.some_column()),
                   remedies::whole_table());
}

/// Each line is an item, but the first lines may show that this was not meant.
void check_lines(const item_table& items, const std::string& name, bool may_have_header) {
  const std::string start =
      listed(items.texts().first(std::min<std::size_t>(items.size(), 20)), "\n");
  const spreadsheet sheet(name, start, csv_delimiters, header_use::assumed);
  if (!spreadsheet::looks_like_one(start)) {
    if (may_have_header && items.size() > 1 && has_usual_name({.filled = {{0, items.text(0)}}}))
      tell(about::hint, quote(items.text(0)), " is an item, as each line of ", name, " is",
           remedies::header());
    return;
  }
  if (may_have_header && sheet.seems_to_have_header()) refuse_columns(sheet);
  tell(about::hint, name, " looks like a table, but each whole line is one item",
       advice(items.size() == 1 ? "name it .csv to read its cells" : ""), remedies::column("1"),
       remedies::whole_table());
}

item_table read_lines(text_input input) {
  item_table items;
  const std::string name = input.name;
  const header_use header = input.header;
  bool title_to_come = header == header_use::given;
  line_reader lines = bounded_lines(std::move(input), input_limits::item_bytes);
  for_each_plain_line(lines, [&](const file_line& line) {
    if (!line.is_csv) return add_line(items, line.text, title_to_come);
    std::string_view rest = line.text;
    const csv_cell first = take_cell(rest, ",");
    add_line(items, first.end == 0 ? first.text : line.text, title_to_come);
  });
  check_lines(items, name, header == header_use::assumed);
  return items;
}

item_table read_column(const table_file& file, const std::string& column, bool keeps_columns) {
  const spreadsheet sheet = file.sheet();
  const spreadsheet::layout table = sheet.find_column(column);
  item_table items;
  if (keeps_columns) items.columns = file.columns_of(table);
  items.columns.of_items = table.column;
  items.name = file.columns_of(table).name_of(table.column);
  sheet.for_each_record(table, [&](const spreadsheet::row& row) {
    const auto found = std::ranges::find(row.filled, table.column, &spreadsheet::cell::column);
    if (found == row.filled.end()) return;
    file.add_cell(row, *found, items);
    if (keeps_columns) items.columns.records.push_back(file.record_of(row, items.columns));
  });
  return items;
}

item_table read_cells(const table_file& file) {
  item_table items;
  const auto add = [&](const spreadsheet::row& row, const spreadsheet::cell& cell) {
    file.add_cell(row, cell, items);
  };
  if (!file.sheet().for_each_if_flat(add)) refuse_columns(file.sheet());
  return items;
}

}  // namespace

std::string_view delimiters_for(std::string_view path) {
  return has_extension(path, ".tsv") ? "\t" : "\t;,|";
}

item_table read_items(text_input input, std::string_view path,
                      const std::optional<std::string>& column, bool keeps_columns) {
  if (column)
    return read_column(table_file(std::move(input), delimiters_for(path)), *column, keeps_columns);
  input.sheet.has_hidden_columns = false;
  if (has_extension(path, ".tsv")) return read_cells({std::move(input), "\t"});
  if (has_extension(path, ".csv") || names_workbook(path))
    return read_cells({std::move(input), "\t;,"});
  return read_lines(std::move(input));
}

}  // namespace permdex::input
