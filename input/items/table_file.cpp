#include "input/items/table_file.hpp"

#include <algorithm>
#include <array>
#include <numeric>
#include <ranges>
#include <utility>

#include "input/files/markdown.hpp"
#include "input/text/cells.hpp"
#include "input/text/csv.hpp"
#include "input/text/input_limits.hpp"
#include "input/text/messages.hpp"

namespace permdex::input {
namespace {

constexpr std::array<std::string_view, 3> line_ends{"\n", "\r", "\r\n"};

/// Whether no cell could be taken for a formula, wherever a spreadsheet splits the row.
bool needs_no_guards(std::string_view row, char delimiter) {
  static constexpr std::string_view risky = "=+-@\t\n";
  static constexpr auto is_risky = [] {
    std::array<bool, 256> table{};
    for (const char letter : risky) table.at(letter) = true;
    return table;
  }();
  for (std::size_t at = 0; at < row.size(); ++at) {
    if (!is_risky[static_cast<unsigned char>(row[at])]) continue;
    const std::size_t before =
        at == 0 ? std::string_view::npos : row.find_last_not_of(" \"", at - 1);
    if (row[at] != delimiter &&
        (before == std::string_view::npos || row[at] == '\n' || row[before] == delimiter ||
         csv_delimiters.find(row[before]) != std::string_view::npos))
      return false;
  }
  return true;
}

/// Adds each cell as it was typed to `written`, if there is that.
cell_list split_cells(std::string_view row, const item_columns& table,
                      std::vector<std::string_view>* written) {
  std::string cells;
  cells.reserve(row.size());
  for (std::size_t column = 0; column < table.width; ++column) {
    const std::string_view start = row;
    const csv_cell taken = take_cell(row, {&table.delimiter, table.delimiter == '\n' ? 0U : 1U});
    const std::string_view own =
        start.substr(0, start.size() - row.size() - (taken.end == 0 ? 0 : 1));
    cells.append(column > 0 ? 1 : 0, '\0')
        .append(taken.quoted && taken.stray.empty() ? taken.text : own);
    if (written != nullptr) written->push_back(own);
  }
  // Between commas, the one text can serve as the item too.
  const bool is_bare = std::ranges::none_of(cells, needs_quotes);
  if (is_bare) std::ranges::replace(cells, '\0', ',');
  return {table.keep(cells), is_bare ? ',' : '\0'};
}

bool shows_all(const item_columns& table) {
  std::size_t next = 0;
  return table.shown.size() == table.width &&
         std::ranges::all_of(table.shown, [&](std::size_t column) { return column == next++; });
}

std::vector<std::size_t> chosen_columns(const item_columns& all,
                                        std::span<const std::string> names) {
  std::vector<std::size_t> chosen(names.empty() ? all.width : 0);
  std::iota(chosen.begin(), chosen.end(), 0);
  for (const std::string& name : names) {
    chosen.push_back(all.require(name));
  }
  return chosen;
}

item_table rows_as_items(const table_file& file, const spreadsheet::layout& table,
                         std::vector<std::size_t> shown, std::vector<std::size_t> hidden) {
  item_table items;
  items.columns = file.columns_of(table, std::move(shown), std::move(hidden));
  item_columns& columns = items.columns;
  items.reserve(std::min<std::size_t>(file.lines(), input_limits::items));
  const bool is_whole = shows_all(columns);
  std::vector<std::string_view> cells;
  file.sheet().for_each_record(table, [&](const spreadsheet::row& row) {
    const item_columns::record made = file.record_of(row, columns);
    if (is_whole && made.cells.is_between_commas()) {
      items.add_kept(made.cells.text());
    } else {
      const std::vector<std::string_view> all = made.cells.all(columns.width);
      cells.clear();
      for (const std::size_t column : columns.shown) cells.push_back(all[column]);
      if (std::ranges::all_of(cells, [](std::string_view cell) { return trimmed(cell).empty(); }))
        return;
      items.add(row_as_item(cells));
    }
    if (file.is_workbook()) items.typed.push_back(file.typed_cells(row, columns));
    columns.records.push_back(made);
  });
  return items;
}

std::vector<item_table> columns_as_lists(const table_file& file, const spreadsheet::layout& table,
                                         const std::vector<std::size_t>& shown) {
  std::vector<item_table> lists(shown.size());
  for (std::size_t at = 0; at < shown.size(); ++at) {
    lists[at].columns = file.columns_of(table, {shown[at]});
    lists[at].name = lists[at].columns.name_of(shown[at]);
  }
  file.sheet().for_each_record(table, [&](const spreadsheet::row& row) {
    for (const spreadsheet::cell& each : row.filled) {
      for (item_table& list : lists) {
        if (list.columns.shown[0] != each.column) continue;
        file.add_cell(row, each, list);
        list.columns.records.push_back(file.record_of(row, list.columns));
      }
    }
  });
  // Spreadsheets save columns that once held something.
  std::erase_if(lists,
                [](const item_table& list) { return list.size() == 0 && list.name.empty(); });
  for (const item_table& list : lists) {
    if (list.size() == 0)
      tell(about::warning, list.columns.label_of(list.columns.shown[0]),
           " has no items, so there are no rows");
  }
  return lists;
}

}  // namespace

line_reader bounded_lines(text_input input, std::uint64_t most_line_bytes) {
  input.bytes = [total = std::uint64_t{0},
                 bytes = std::move(input.bytes)](std::span<char> buffer) mutable {
    const std::size_t size = bytes(buffer);
    total += size;
    if (total > input_limits::file_bytes)
      refuse("the file is longer than the limit of ", input_limits::file_bytes, " bytes");
    return size;
  };
  return {std::move(input), most_line_bytes};
}

table_file::table_file(text_input input, std::string_view delimiters)
    : name_(input.name), delimiters_(delimiters), header_(input.header), all_rows_(input.all_rows) {
  line_reader lines = bounded_lines(std::move(input), input_limits::file_bytes);
  for_each_plain_line(lines, [&](const file_line& line) {
    if (std::string& text = texts_->file; text.capacity() - text.size() <= line.text.size())
      reserve_large(text, (2 * text.size()) + line.text.size() + 1);
    texts_->file.append(line.text) += '\n';
    if (line.is_csv) delimiters_ = ",";
    breaks_.push_back(static_cast<std::uint8_t>(std::ranges::find(line_ends, line.break_before) -
                                                line_ends.begin()));
  });
  workbook_ = lines.take_sheet();
}

void table_file::add_cell(const spreadsheet::row& row, const spreadsheet::cell& cell,
                          item_table& items) const {
  items.add(cell.text);
  if (is_workbook()) items.typed.emplace_back(typed_cell(row, cell.column));
}

std::string_view table_file::typed_cell(const spreadsheet::row& row, std::size_t column) const {
  const std::vector<std::string>& cells = workbook_.typed[row.line - 1];
  return column < cells.size() ? std::string_view(cells[column]) : "";
}

std::string table_file::typed_cells(const spreadsheet::row& row,
                                    const item_columns& columns) const {
  std::string text;
  for (bool first = true; const std::size_t column : columns.carried()) {
    if (!std::exchange(first, false)) text += ',';
    if (columns.is_hidden(column)) text += hidden_mark;
    text += typed_cell(row, column);
  }
  return text;
}

std::size_t table_file::margin() const {
  std::optional<std::size_t> least;
  for (const std::vector<std::string>& row : workbook_.typed) {
    const auto own =
        static_cast<std::size_t>(std::ranges::find_if_not(row, &std::string::empty) - row.begin());
    if (!row.empty()) least = std::min(own, least.value_or(own));
  }
  return least.value_or(0);
}

item_columns table_file::columns_of(const spreadsheet::layout& table,
                                    std::vector<std::size_t> shown,
                                    std::vector<std::size_t> hidden) const {
  item_columns columns{.source = name_,
                       .width = table.width,
                       .delimiter = table.delimiter,
                       .header = {},
                       .shown = std::move(shown),
                       .records = {},
                       .hidden = std::move(hidden),
                       .header_doubt = table.doubt,
                       .texts = texts_};
  if (!table.header) return columns;
  const item_columns::record header = record_of(*table.header, columns);
  std::ranges::copy(
      header.cells.all() | std::views::transform([](auto cell) { return std::string(cell); }),
      std::back_inserter(columns.header.cells));
  columns.header.cells.resize(columns.width);
  columns.header.written = header.written;
  if (is_workbook()) columns.typed_header = typed_cells(*table.header, columns);
  return columns;
}

item_columns::record table_file::record_of(const spreadsheet::row& row,
                                           const item_columns& columns) const {
  const bool goes_out_as_is = row.width == columns.width && columns.delimiter != '\n' &&
                              !row.has_stray && shows_all(columns) &&
                              needs_no_guards(row.written, columns.delimiter);
  if (row.written.find('"') == std::string_view::npos && row.width == columns.width &&
      (goes_out_as_is || columns.shown.empty()))
    return {row.line, {row.written, columns.delimiter}, row.written};
  if (goes_out_as_is) return {row.line, split_cells(row.written, columns, nullptr), row.written};
  std::string text;
  for (std::uint64_t line = row.line; const char letter : row.written)
    letter == '\n' ? text += line_ends[breaks_[line++]] : text += letter;
  std::vector<std::string_view> written;
  const cell_list cells = split_cells(text, columns, &written);
  const std::vector<std::string_view> all = cells.all(columns.width);
  // One column goes out between commas.
  const char delimiter = columns.delimiter == '\n' ? ',' : columns.delimiter;
  const auto of_column = [&](std::size_t at) {
    const bool is_split = written[at] == all[at] && all[at].find(delimiter) != std::string::npos;
    const std::string safe = is_split ? in_quotes(all[at]) : std::string(written[at]);
    return guards ? table_cell(all[at], safe) : safe;
  };
  return {row.line, cells,
          columns.keep(listed(columns.shown | std::views::transform(of_column), {&delimiter, 1}))};
}

std::vector<item_table> read_whole_table(const table_file& file,
                                         std::span<const std::string> columns, bool by_column) {
  spreadsheet::layout table = file.sheet().find_table();
  const item_columns all = file.columns_of(table);
  std::vector<std::size_t> shown = chosen_columns(all, columns);
  table.doubt = all.header_doubt;
  std::vector<std::size_t> hidden;
  if (columns.empty()) {
    std::erase_if(shown, [margin = file.margin()](std::size_t at) { return at < margin; });
    std::ranges::set_intersection(shown, file.hidden_columns(), std::back_inserter(hidden));
    std::erase_if(shown, [&](std::size_t at) { return std::ranges::binary_search(hidden, at); });
  }
  if (shown.empty()) refuse("every column of ", all.source, " is hidden", remedies::column("1"));
  if (by_column && !hidden.empty())
    tell("left out ", all.label_of(hidden[0]), " of ", all.source,
         hidden.size() > 1 ? " and any other that" : ", which", " is hidden");
  if (by_column) return columns_as_lists(file, table, shown);
  std::vector<item_table> lists;
  lists.push_back(rows_as_items(file, table, std::move(shown), std::move(hidden)));
  return lists;
}

}  // namespace permdex::input
