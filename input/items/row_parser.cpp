#include "input/items/row_parser.hpp"

#include <algorithm>
#include <exception>
#include <utility>

#include "input/items/json_rows.hpp"
#include "input/text/csv.hpp"
#include "input/text/messages.hpp"
#include "input/text/numbers.hpp"
#include "input/text/unicode.hpp"

namespace permdex::input {
namespace {

std::size_t most_cells(const row_shape& shape) {
  return ((shape.has_groups ? 2 : 1) * shape.width * (shape.is_round ? 2 : 1)) + 16;
}

/// Stops a row that is too long before it can fill the memory. One more may be an index.
void append_cell(parsed_row& row, std::string_view cell, const row_shape& shape) {
  if (row.cells.size() > most_cells(shape)) {
    refuse("the row has more than ", row.cells.size(), " items, but must have ", shape.width);
  }
  row.cells.emplace_back(cell);
}

void append_text(parsed_row& row, std::string_view cell, const row_shape& shape) {
  if (!shape.keep_spaces) cell = trimmed(cell);
  if (!cell.empty() || shape.keep_empty) append_cell(row, cell, shape);
}

parsed_row parse_text(std::string_view record, const row_shape& shape, bool items_have_tabs) {
  parsed_row row;
  const std::string_view separator = shape.style.separator;
  const std::size_t tab = record.find('\t');
  const bool tab_ends_index = separator.find('\t') == std::string_view::npos && !items_have_tabs;
  const bool may_be_blank =
      shape.width == 0 || shape.may_be_shorter || shape.keep_spaces || shape.keep_empty;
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

parsed_row parse_csv(std::string_view record, const row_shape& shape, char delimiter) {
  parsed_row row;
  const auto is_item = [&](std::string_view text) { return shape.is_item && shape.is_item(text); };
  for (bool more = !record.empty(); more;) {
    const csv_cell cell = take_cell(record, {&delimiter, 1});
    if (!cell.stray.empty() && !is_item(trimmed(cell.text)))
      refuse(quote(cell.stray), " follows a closing quote in the CSV, where a comma must be");
    const bool is_kept =
        cell.quoted && cell.stray.empty() && (!cell.text.empty() || shape.keep_empty);
    // Such as '-5, which is written with no guard.
    const bool is_as_written =
        cell.text.starts_with('\'') && !needs_guard(cell.text) && is_item(cell.text);
    (is_kept ? append_cell : append_text)(row, is_as_written ? cell.text : unguarded(cell.text),
                                          shape);
    more = cell.end != 0;
  }
  return row;
}

parsed_row parse_json(std::string_view record, const row_shape& shape) {
  using nlohmann::json;
  const auto fail = [&] {
    refuse(quote(record), " is not a row of JSON, such as ",
           shape.has_groups ? R"([["A","B"],["C","D"]])"
                            : R"(["A","B"] or {"index":"0","row":["A","B"]})");
  };
  parsed_row row;
  std::size_t values = 0;
  const auto bounded = [&](int depth, json::parse_event_t /*event*/, json& /*value*/) {
    if (depth > 4 || ++values > 3 * most_cells(shape)) fail();
    return true;
  };
  for_each_member(json::parse(record, bounded, false), shape.has_groups, fail,
                  [&](const json& cell, std::uint32_t group, std::uint32_t side) {
                    if ((!cell.is_string() && !cell.is_number_integer()) ||
                        (!shape.is_round && (side > 0 || group == sitting_out)))
                      fail();
                    append_cell(row, cell.is_string() ? cell.get<std::string>() : cell.dump(),
                                shape);
                    if (shape.has_groups) row.groups.push_back(group);
                    row.sides.push_back(side);
                  });
  return row;
}

/// The first in some text, or else its end. A mark needs no spaces round it, except in an item that
/// holds one.
std::size_t find_mark(std::string_view text, const row_shape& shape) {
  const auto is_item = [&](std::string_view part) { return shape.is_item && shape.is_item(part); };
  if (text != std::string{group_mark} && is_item(text)) return text.size();
  const std::size_t mark = std::min(text.find(group_mark), text.size());
  const std::size_t side = text.find(side_mark);
  // An item that has gone may hold that too, as a date does.
  const bool parts_sides =
      shape.is_round && side < mark && !is_item(text.substr(0, mark)) &&
      (side == 0 || side + 1 == mark || is_item(trimmed(text.substr(0, side))));
  return parts_sides ? side : mark;
}

parsed_row cut_at_marks(parsed_row whole, const row_shape& shape) {
  parsed_row row{.index = std::move(whole.index), .cells = {}};
  std::uint32_t group = 0;
  std::uint32_t side = 1;
  for (std::string_view rest : whole.cells) {
    while (!rest.empty()) {
      const std::size_t mark = find_mark(rest, shape);
      const std::string_view item = mark == rest.size() && shape.is_item && shape.is_item(rest)
                                        ? rest
                                        : trimmed(rest.substr(0, mark));
      if (!item.empty()) row.cells.emplace_back(item);
      row.groups.resize(row.cells.size(), group);
      row.sides.resize(row.cells.size(), side);
      if (mark == rest.size()) break;
      side = rest[mark] == side_mark ? 2 : 1;
      group += 2 - side;
      rest.remove_prefix(mark + 1);
    }
  }
  return row;
}

parsed_row with_index_apart(parsed_row row, const row_shape& shape) {
  const bool cell_may_be_index = shape.style.kind == format::csv || shape.style.separator == "\t";
  const bool has_cell_to_spare = shape.may_be_shorter || shape.has_groups
                                     ? shape.with_index && !row.cells.empty()
                                     : row.cells.size() == shape.width + 1;
  if (!row.index && cell_may_be_index && has_cell_to_spare && is_decimal(row.cells[0])) {
    row.index = std::move(row.cells[0]);
    row.cells.erase(row.cells.begin());
  }
  if (shape.with_index && !row.index)
    refuse("the row has no index before it, though each was said to");
  return row;
}

parsed_row parse_groups(std::string_view record, const row_shape& shape) {
  const std::string label = join(out_label, ":");
  const std::size_t mark = std::min(record.rfind(group_mark), record.size());
  const std::size_t start = record.find_first_not_of(" \t" + shape.style.separator, mark + 1);
  const bool has_out =
      shape.is_round && start < record.size() && caseless(record.substr(start)).starts_with(label);
  parsed_row row = cut_at_marks(
      with_index_apart(
          parse_text(has_out ? record.substr(0, mark) : record, shape, shape.items_have_tabs),
          shape),
      shape);
  if (!has_out) return row;
  std::ranges::move(parse_text(record.substr(start + label.size()), shape, true).cells,
                    std::back_inserter(row.cells));
  row.groups.resize(row.cells.size(), sitting_out);
  row.sides.resize(row.cells.size());
  return row;
}

/// Of the ways to read a record, the first that gives a row of items. Failing that, the one that
/// comes nearest, since its fault is the one to report.
template <class Way, class Read>
parsed_row best_of(const std::vector<Way>& ways, const row_shape& shape, Read read) {
  if (ways.size() == 1 || !shape.is_item) return with_index_apart(read(ways[0]), shape);
  std::optional<parsed_row> best;
  std::size_t most_items = 0;
  std::exception_ptr first_error;
  for (const Way way : ways) {
    try {
      parsed_row row = with_index_apart(read(way), shape);
      const auto items = static_cast<std::size_t>(std::ranges::count_if(row.cells, shape.is_item));
      if ((shape.may_be_shorter || items == shape.width) && items == row.cells.size()) return row;
      if (!best || items > most_items) best = std::move(row);
      most_items = std::max(most_items, items);
    } catch (const std::invalid_argument&) {
      if (!first_error) first_error = std::current_exception();
    }
  }
  if (!best) std::rethrow_exception(first_error);
  return *std::move(best);
}

}  // namespace

parsed_row parse_row(std::string_view record, const row_shape& shape) {
  if (shape.style.kind == format::jsonl) return parse_json(record, shape);
  if (shape.has_groups) return parse_groups(record, shape);
  if (shape.style.kind == format::text) {
    // A tab may end an index even if items hold tabs too.
    const auto ways = shape.items_have_tabs ? std::vector{true, false} : std::vector{false};
    return best_of(ways, shape, [&](bool tabs) { return parse_text(record, shape, tabs); });
  }
  std::vector delimiters{shape.declared_delimiter.value_or(',')};
  for (const char other : csv_delimiters.substr(1)) {
    if (!shape.declared_delimiter && record.find(other) != std::string_view::npos)
      delimiters.push_back(other);
  }
  return best_of(delimiters, shape, [&](char each) { return parse_csv(record, shape, each); });
}

std::string parse_lone_cell(std::string_view record, std::optional<char> declared_delimiter) {
  const std::string ends(declared_delimiter ? std::string_view{&*declared_delimiter, 1}
                                            : csv_delimiters);
  std::string found;
  for (std::string_view rest = record; !rest.empty();) {
    const csv_cell cell = take_cell(rest, ends);
    if (trimmed(cell.text).empty()) continue;
    if (!found.empty()) {
      refuse(quote(record),
             " is more than one cell, but an index must stand alone: put quotes round a number "
             "with commas");
    }
    found = cell.text;
  }
  return found;
}

}  // namespace permdex::input
