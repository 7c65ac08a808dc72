#include "input/rules/score_file.hpp"

#include <map>
#include <set>

#include "input/items/item_file.hpp"
#include "input/items/name_index.hpp"
#include "input/items/table_file.hpp"

namespace permdex::input {

namespace {

bool starts_as_number(std::string_view text) {
  return text.find_first_of("+-.0123456789") == 0;
}

/// Numbers the columns from 0, with those of names first. Remarks after the scores are left out.
void arrange_columns(std::vector<spreadsheet::row>& rows, const item_names& items) {
  std::map<std::size_t, std::vector<std::string>> words;
  std::set<std::size_t> scores;
  for (const spreadsheet::row& row : rows) {
    for (const spreadsheet::cell& cell : row.filled) {
      std::vector<std::string>& own = words[cell.column];
      if (!starts_as_number(cell.text)) own.push_back(cell.text);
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
    if (2 * std::ranges::count_if(own, [&](auto& each) { return known.find(each) != nullptr; }) >=
        std::ssize(own)) {
      order.insert(order.begin() + names++, column);
    } else if (scores.empty() || column < *scores.rbegin() || known.find(own[0]) != nullptr) {
      order.push_back(column);
    }
  }
  const auto is_headed = [&](std::size_t at, std::string_view word) {
    return !words[order[at]].empty() && caseless(words[order[at]][0]) == word;
  };
  if (order.size() == 3 && is_headed(0, "to") && is_headed(1, "from"))
    std::swap(order[0], order[1]);
  std::map<std::size_t, std::size_t> moved;
  for (const std::size_t column : order) moved.emplace(column, moved.size());
  for (spreadsheet::row& row : rows) {
    std::erase_if(row.filled, [&](const auto& cell) { return !moved.contains(cell.column); });
    for (spreadsheet::cell& cell : row.filled) cell.column = moved[cell.column];
    std::ranges::sort(row.filled, {}, &spreadsheet::cell::column);
  }
  std::erase_if(rows, [](const spreadsheet::row& row) { return row.filled.empty(); });
}

}  // namespace

score_sheet read_score_file(text_input input, std::string_view path, const item_names& items) {
  score_sheet made{.source = input.name};
  const table_file file(std::move(input), delimiters_for(path));
  made.delimiter = file.sheet().delimiter();
  std::vector<spreadsheet::row> rows;
  std::size_t fullest = 0;
  file.sheet().for_each_row(made.delimiter, [&](const spreadsheet::row& row) {
    fullest = std::max(fullest, rows.emplace_back(row).filled.size());
    return true;
  });
  if (fullest < 2)
    refuse(made.source, " is no table of scores: it needs a name and some scores on each line");
  // A header has a cell for each column, but perhaps the first.
  const auto top = std::ranges::find_if(rows, [&](const auto& row) {
    return row.filled.size() > std::min<std::size_t>(fullest / 2, 2) ||
           row.filled.back().column + 1 >= fullest;
  });
  if (top != rows.begin())
    tell("left out the lines above line ", top->line, " of ", made.source, ", as a title");
  rows.erase(rows.begin(), top);
  arrange_columns(rows, items);
  for (const spreadsheet::row& row : rows) {
    made.columns = std::max(made.columns, row.filled.back().column);
    made.names.push_back(row.filled[0].column == 0 ? row.filled[0].text : "");
  }
  if (made.columns == 0) refuse(made.source, " has no scores");
  check_limit("the number of scores in a table", rows.size() * made.columns, limits::table_scores);
  made.cells.resize(rows.size() * made.columns);
  for (std::size_t at = 0; at < rows.size(); ++at) {
    for (spreadsheet::cell& cell : rows[at].filled) {
      if (cell.column > 0) made.cells[(at * made.columns) + cell.column - 1] = std::move(cell.text);
    }
  }
  // A first line whose name is a slip must not pass for a header, unless it could be one.
  const name_index known(items, made.names);
  const std::string& last = made.cells[made.columns - 1];
  const bool could_be_header = made.names[0].empty() || !starts_as_number(last) ||
                               last == join(made.columns) ||
                               (made.columns > 2 && known.find(last) != nullptr);
  if (known.find(made.names[0]) != nullptr || !could_be_header) return made;
  made.names.erase(made.names.begin());
  made.header.assign(made.cells.begin(),
                     made.cells.begin() + static_cast<std::ptrdiff_t>(made.columns));
  made.cells.erase(made.cells.begin(),
                   made.cells.begin() + static_cast<std::ptrdiff_t>(made.columns));
  return made;
}

}  // namespace permdex::input
