#include "input/rules/score_file.hpp"

#include <map>
#include <set>

#include "input/files/header_rows.hpp"
#include "input/items/item_file.hpp"
#include "input/items/name_index.hpp"
#include "input/items/table_file.hpp"
#include "input/text/numbers.hpp"

namespace permdex::input {

namespace {

/// Those that `order` lacks are dropped.
void move_columns(std::vector<spreadsheet::row>& rows, const std::vector<std::size_t>& order) {
  std::map<std::size_t, std::size_t> moved;
  for (const std::size_t column : order) moved.emplace(column, moved.size());
  for (spreadsheet::row& row : rows) {
    std::erase_if(row.filled, [&](const auto& cell) { return !moved.contains(cell.column); });
    for (spreadsheet::cell& cell : row.filled) cell.column = moved[cell.column];
    std::ranges::sort(row.filled, {}, &spreadsheet::cell::column);
  }
  std::erase_if(rows, [](const spreadsheet::row& row) { return row.filled.empty(); });
}

/// Numbers the columns from 0, with those of names first. Remarks after the scores are left out.
void arrange_columns(std::vector<spreadsheet::row>& rows, const item_names& items,
                     const group_names* groups) {
  std::map<std::size_t, std::vector<std::string>> words;
  std::set<std::size_t> scores;
  for (const spreadsheet::row& row : rows) {
    for (const spreadsheet::cell& cell : row.filled) {
      std::vector<std::string>& own = words[cell.column];
      if (!starts_as_number(cell.text)) own.emplace_back(cell.text);
      if (starts_as_number(cell.text) && &row != rows.data()) scores.insert(cell.column);
    }
  }
  std::vector<std::size_t> order;
  for (std::ptrdiff_t names = 0; const auto& [column, own] : words) {
    // A header alone is over an empty column of scores.
    if (own.size() < 2 || scores.contains(column)) {
      order.push_back(column);
      continue;
    }
    const name_index known(items, own);
    const auto is_known = [&](const std::string& each) {
      return known.find(each) != nullptr || (groups != nullptr && groups->find(each));
    };
    if (2 * std::ranges::count_if(own, is_known) >= std::ssize(own)) {
      order.insert(order.begin() + names++, column);
    } else if (scores.empty() || column < *scores.rbegin() || is_known(own[0])) {
      order.push_back(column);
    }
  }
  const auto is_headed = [&](std::size_t at, std::string_view word) {
    return !words[order[at]].empty() && caseless(words[order[at]][0]) == word;
  };
  if (order.size() == 3 && is_headed(0, "to") && is_headed(1, "from"))
    std::swap(order[0], order[1]);
  move_columns(rows, order);
}

/// A first line whose name is a slip must not pass for a header, unless it could be one.
bool is_header(const spreadsheet::row& first, std::size_t columns, const item_names& items) {
  if (first.filled[0].column > 0) return true;
  const std::vector<std::string> ends{join(first.filled[0].text), join(first.filled.back().text)};
  const name_index known(items, ends);
  return known.find(ends[0]) == nullptr &&
         (!starts_as_number(ends[1]) || ends[1] == join(columns) ||
          (columns > 2 && known.find(ends[1]) != nullptr));
}

}  // namespace

score_sheet read_score_file(text_input input, std::string_view path, const item_names& items,
                            const group_names* groups) {
  score_sheet made{.source = input.name};
  const table_file file(std::move(input), delimiters_for(path));
  spreadsheet::layout table{.delimiter = made.delimiter = file.sheet().delimiter()};
  std::vector<spreadsheet::row> rows;
  file.sheet().for_each_row(made.delimiter, [&](const spreadsheet::row& row) {
    table.width = std::max(table.width, rows.emplace_back(row).width);
    return true;
  });
  if (std::ranges::all_of(rows, [](const auto& row) { return row.filled.size() < 2; }))
    refuse(made.source, " is no table of scores: it needs a name and some scores on each line");
  if (const auto titles = static_cast<std::ptrdiff_t>(title_rows(rows)); titles > 0) {
    table.header = rows[titles - 1];
    rows.erase(rows.begin(), rows.begin() + titles);
    tell("left out the lines above line ", rows[0].line, " of ", made.source, ", as a title");
  }
  const spreadsheet::row top = rows[0];
  arrange_columns(rows, items, groups);
  for (const auto& row : rows) made.columns = std::max(made.columns, row.filled.back().column);
  if (made.columns == 0) refuse(made.source, " has no scores");
  check_limit("the number of scores in a table", rows.size() * made.columns, limits::table_scores);
  const auto add_cells = [&](const spreadsheet::row& row, std::vector<std::string>& into) {
    into.resize(into.size() + made.columns);
    for (const spreadsheet::cell& cell : row.filled) {
      if (cell.column > 0) into[into.size() - made.columns + cell.column - 1] = cell.text;
    }
  };
  if (is_header(rows[0], made.columns, items)) {
    table.header = top;
    add_cells(rows[0], made.header);
  }
  file.sheet().for_each_record(table, [&](const spreadsheet::row& record) {
    const auto own = std::ranges::lower_bound(rows, record.line, {}, &spreadsheet::row::line);
    if (own == rows.end() || own->line != record.line) return;
    made.names.emplace_back(own->filled[0].column == 0 ? own->filled[0].text : "");
    add_cells(*own, made.cells);
  });
  return made;
}

}  // namespace permdex::input
