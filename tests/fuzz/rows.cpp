// Any record is refused or parsed; and any items, written as CSV or JSON, come back as they were.

#include <algorithm>
#include <string>
#include <vector>

#include "fuzz.hpp"
#include "input/items/row_parser.hpp"
#include "input/text/unicode.hpp"

void try_input(std::string_view input) {
  using namespace permdex::input;
  if (!is_utf8(input)) return;
  const std::vector<row_style> styles{{format::text, " "},  {format::text, ""},
                                      {format::text, "\t"}, {format::text, "--"},
                                      {format::csv, ","},   {format::jsonl, ","}};
  for (const row_style& style : styles) {
    for (const bool keep : {false, true}) {
      row_shape shape{.style = style,
                      .width = 3,
                      .keep_spaces = keep,
                      .keep_empty = keep,
                      .items_have_tabs = keep,
                      .is_item = [](std::string_view cell) { return cell.size() == 1; }};
      const auto row = unless_refused([&] { return parse_row(input, shape); });
      require(!row || std::ranges::all_of(row->cells, is_utf8));
      shape.has_groups = true;
      const auto split = unless_refused([&] { return parse_row(input, shape); });
      require(!split || split->groups.size() == split->cells.size());
    }
  }

  unless_refused([&] { return parse_lone_cell(input, std::nullopt); });

  std::vector<std::string> items(1);
  for (const char letter : input) {
    if (letter == '|') {
      items.emplace_back();
    } else {
      items.back() += letter;
    }
  }
  for (const format kind : {format::csv, format::jsonl}) {
    std::string record;
    for (const std::string& item : items)
      record += (record.empty() ? "" : ",") + encoded_cell(item, kind);
    if (kind == format::jsonl) record = "[" + record.append("]");
    const auto has_spaces = [](const std::string& item) { return trimmed(item) != item; };
    const row_shape shape{
        .style = {kind, ","},
        .width = items.size(),
        .keep_spaces = std::ranges::any_of(items, has_spaces),
        .keep_empty = std::ranges::any_of(items, &std::string::empty),
        .is_item = [&](std::string_view cell) { return std::ranges::count(items, cell) > 0; }};
    require(parse_row(record, shape).cells == items);
  }
}
