#include "input/rules/score_file.hpp"

#include "input/items/item_file.hpp"
#include "input/items/name_index.hpp"
#include "input/items/table_file.hpp"

namespace permdex::input {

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
  std::size_t margin = SIZE_MAX;
  for (const spreadsheet::row& row : rows) margin = std::min(margin, row.filled[0].column);
  for (const spreadsheet::row& row : rows) {
    made.columns = std::max(made.columns, row.filled.back().column - margin);
    made.names.push_back(row.filled[0].column == margin ? row.filled[0].text : "");
  }
  check_limit("the number of scores in a table", rows.size() * made.columns, limits::table_scores);
  made.cells.resize(rows.size() * made.columns);
  for (std::size_t at = 0; at < rows.size(); ++at) {
    for (spreadsheet::cell& cell : rows[at].filled) {
      if (cell.column > margin)
        made.cells[(at * made.columns) + cell.column - margin - 1] = std::move(cell.text);
    }
  }
  // A first line whose name is a slip must not pass for a header, unless it could be one.
  const name_index known(items, made.names);
  const std::string& last = made.cells[made.columns - 1];
  const bool could_be_header = made.names[0].empty() || last.find_first_of("+-.0123456789") != 0 ||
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
