#include "input/row_parser.hpp"

#include <algorithm>
#include <utility>

#include <nlohmann/json.hpp>

#include "input/numbers.hpp"
#include "text/messages.hpp"
#include "text/unicode.hpp"

namespace permdex::cli {
namespace {

/// Stops a row that is too long before it can fill the memory. One more may be an index.
void append_cell(parsed_row& row, std::string_view cell, const row_shape& shape) {
  if (row.cells.size() > shape.width + 16) {
    refuse("the row has more than ", row.cells.size(), " items, but must have ", shape.width);
  }
  row.cells.emplace_back(cell);
}

void append_text(parsed_row& row, std::string_view cell, const row_shape& shape) {
  if (!shape.keep_spaces) cell = trimmed(cell);
  if (!cell.empty() || shape.keep_empty) append_cell(row, cell, shape);
}

parsed_row parse_text(std::string_view record, const row_shape& shape) {
  parsed_row row;
  const std::string_view separator = shape.style.separator;
  const std::size_t tab = record.find('\t');
  const bool tab_ends_index =
      separator.find('\t') == std::string_view::npos && !shape.items_have_tabs;
  const bool may_be_blank = shape.width == 0 || shape.keep_spaces || shape.keep_empty;
  if (tab != std::string_view::npos && is_decimal(record.substr(0, tab)) &&
      (shape.with_index ||
       (tab_ends_index && (may_be_blank || !trimmed(record.substr(tab)).empty())))) {
    row.index = record.substr(0, tab);
    record.remove_prefix(tab + 1);
  }
  if (separator.empty()) {
    for_each_grapheme(record,
                      [&](std::string_view grapheme) { append_text(row, grapheme, shape); });
    return row;
  }
  for (bool more = !record.empty() || shape.width > 0; more;) {
    const std::size_t end = record.find(separator);
    append_text(row, record.substr(0, end), shape);
    more = end != std::string_view::npos;
    if (more) record.remove_prefix(end + separator.size());
  }
  return row;
}

/// Removes a cell in quotes from the start of the record, and returns its text.
std::string take_quoted(std::string_view& record) {
  std::string cell;
  for (;;) {
    const std::size_t close = record.find('"', 1);
    if (close == std::string_view::npos) refuse("a quote in the CSV is never closed");
    cell += record.substr(1, close - 1);
    record.remove_prefix(close + 1);
    if (!record.starts_with('"')) return cell;
    cell += '"';
  }
}

parsed_row parse_csv(std::string_view record, const row_shape& shape) {
  parsed_row row;
  for (bool more = !record.empty(); more;) {
    record.remove_prefix(std::min(record.find_first_not_of(' '), record.size()));
    const std::optional<std::string> quoted =
        record.starts_with('"') ? std::optional{take_quoted(record)} : std::nullopt;
    const std::string_view bare = record.substr(0, record.find(','));
    if (!quoted) {
      append_text(row, unguarded(bare), shape);
    } else if (trimmed(bare).empty()) {
      append_cell(row, unguarded(*quoted), shape);
    } else {
      refuse(quote(bare), " follows a closing quote in the CSV, where a comma must be");
    }
    more = bare.size() < record.size();
    record.remove_prefix(bare.size() + (more ? 1 : 0));
  }
  return row;
}

parsed_row parse_json(std::string_view record, const row_shape& shape) {
  using nlohmann::json;
  const auto fail = [&] {
    refuse(quote(record),
           R"( is not a row of JSON, such as ["A","B"] or {"index":"0","row":["A","B"]})");
  };
  parsed_row row;
  std::size_t values = 0;
  const auto bounded = [&](int depth, json::parse_event_t /*event*/, json& /*value*/) {
    if (depth > 2 || ++values > shape.width + 32) fail();
    return true;
  };
  json parsed = json::parse(record, bounded, false);
  if (parsed.is_object() && parsed.contains("row")) parsed = json(std::move(parsed["row"]));
  if (!parsed.is_array()) fail();
  for (const json& cell : parsed) {
    if (!cell.is_string() && !cell.is_number_integer()) fail();
    append_cell(row, cell.is_string() ? cell.get<std::string>() : cell.dump(), shape);
  }
  return row;
}

}  // namespace

parsed_row parse_row(std::string_view record, const row_shape& shape) {
  if (shape.style.kind == format::jsonl) return parse_json(record, shape);
  parsed_row row =
      shape.style.kind == format::csv ? parse_csv(record, shape) : parse_text(record, shape);
  const bool cell_may_be_index = shape.style.kind == format::csv || shape.style.separator == "\t";
  if (!row.index && cell_may_be_index && row.cells.size() == shape.width + 1 &&
      is_decimal(row.cells[0])) {
    row.index = std::move(row.cells[0]);
    row.cells.erase(row.cells.begin());
  }
  if (shape.with_index && !row.index)
    refuse("--with-index was given, but the row has no index before it");
  return row;
}

bool toggles_quote(std::string_view line) {
  return std::ranges::count(line, '"') % 2 == 1;
}

}  // namespace permdex::cli
