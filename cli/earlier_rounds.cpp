#include "earlier_rounds.hpp"

#include <unordered_map>

#include "input/items/item_file.hpp"
#include "input/items/table_file.hpp"
#include "input/text/csv.hpp"
#include "input/text/input_limits.hpp"
#include "input/text/numbers.hpp"
#include "sources/item_sources.hpp"
#include "written_rows.hpp"

namespace permdex::cli {
namespace {

written_row read_text_round(const subject& source, std::string_view line, row_shape shape,
                            const options& given) {
  if (shape.style.kind == format::jsonl && trimmed(line).find_first_of("[{") != 0)
    shape.style = {.separator = " "};
  // Whether an item has a space, and so which separator is usual, changes with the items.
  if (!given.separator && shape.style.kind == format::text && !shape.style.separator.empty() &&
      !shape.items_have_tabs && !is_decimal(line.substr(0, line.find('\t'))))
    shape.style.separator = line.find('\t') == std::string_view::npos ? " " : "\t";
  const parsed_row read = parse_row(line, shape);
  if (source.has_groups() && read.groups.size() > 1 && read.groups.back() == 0 &&
      source.widest().width() > 2 &&
      internal::description_of(source.widest()).groups->least_groups > 1)
    refuse("all the items are in one group: in text, write '", group_mark, "' between groups");
  written_row row{.classes = {}, .groups = read.groups, .sides = read.sides};
  for (const std::string& cell : read.cells) row.lines.push_back({cell});
  return row;
}

/// A file whose name says what format it has need not be in that of the output.
std::vector<written_row> read_rounds(const options& given, const subject& source,
                                     const std::string& path) {
  std::vector<written_row> rounds;
  row_shape shape = shape_of(source, given);
  shape.is_round = true;
  if (has_extension(path, ".csv") || has_extension(path, ".tsv") || names_workbook(path))
    shape.style.kind = format::csv;
  if (has_extension(path, ".jsonl") || has_extension(path, ".json"))
    shape.style.kind = format::jsonl;
  text_input input = open_other_input(path, given);
  if (source.is_table() || given.beside ||
      (source.has_groups() && shape.style.kind == format::csv)) {
    for_each_written_table(
        std::move(input), source.lists(), source.kind(),
        [&](const written_row& row) { rounds.push_back(row); }, true);
    return rounds;
  }
  bounded_lines(std::move(input), input_limits::line_bytes).for_each([&](std::string_view line) {
    const bool is_blank =
        shape.style.kind == format::csv ? is_empty_row(line) : trimmed(line).empty();
    if (!is_blank) rounds.push_back(read_text_round(source, line, shape, given));
  });
  return rounds;
}

using played_cells = std::vector<const std::vector<std::string>*>;

std::vector<std::uint32_t> numbers_in(const item_table& items, const played_cells& played,
                                      std::size_t column, bool is_exact) {
  const item_columns& table = items.columns;
  std::unordered_map<std::string, std::uint32_t> numbers;
  std::vector<std::uint32_t> found;
  const auto add = [&](std::string_view cell) {
    // Writing adds guards, and a spreadsheet that saves the table again drops them.
    while (unguarded(cell).size() < cell.size()) cell = unguarded(cell);
    found.push_back(
        numbers.try_emplace(is_exact ? composed(cell) : table.key_of(cell), numbers.size())
            .first->second);
  };
  for (std::uint32_t item = 0; item < items.size(); ++item)
    table.shown.empty() ? add(items.text(item))
                        : add(table.records[item].cells[table.shown[column]]);
  for (const auto* cells : played) add((*cells)[column]);
  return found;
}

/// Each column as keys, and then each as it is typed, for lines that only that tells apart.
void number_cells(const item_table& items, const played_cells& played,
                  internal::played_lines& into) {
  const item_columns& table = items.columns;
  const std::optional<std::size_t> names = table.column_of_names();
  for (const bool is_exact : {false, true}) {
    for (std::size_t column = 0; column < played[0]->size(); ++column) {
      const auto is_blank = [&](const auto* cells) { return (*cells)[column].empty(); };
      if (played[0]->size() > 1 && std::ranges::all_of(played, is_blank)) continue;
      if (!is_exact && names && names == table.shown[column]) into.names = into.columns.size();
      into.columns.push_back(numbers_in(items, played, column, is_exact));
    }
  }
}

void add_rounds(const subject& source, const std::vector<written_row>& rounds,
                internal::roster& known) {
  const item_table& items = source.lists()[0];
  internal::played_lines lines;
  played_cells played;
  for (std::uint32_t number = 0; const written_row& round : rounds) {
    lines.is_beside = round.is_beside;
    for (const std::vector<std::string>& cells : round.lines) played.push_back(&cells);
    lines.rounds.resize(played.size(), number++);
    for (const std::uint32_t group : round.groups) {
      const bool is_out = group < round.labels.size() &&
                          caseless(round.labels[group]) == out_label &&
                          !source.names().find(out_label);
      lines.groups.push_back(is_out ? sitting_out : group);
    }
    lines.sides.insert(lines.sides.end(), round.sides.begin(), round.sides.end());
  }
  if (played.empty()) return;
  number_cells(items, played, lines);
  if (lines.columns.empty()) refuse("it has none of the columns of ", items.columns.source);
  const auto named = std::ranges::find(items.columns.shown, items.columns.column_of_names());
  const std::size_t shown = lines.names ? named - items.columns.shown.begin() : 0;
  lines.name_of = [&](std::uint32_t line) { return quote(trimmed((*played[line])[shown])); };
  known.add(lines);
}

}  // namespace

void read_earlier_rounds(const options& given, const subject& source, round_options& asked) {
  internal::roster known(source.widest(), asked, [&](std::uint32_t item) {
    return quote(source.item_names().name_of(item));
  });
  for (const std::string& path : given.after) {
    const std::vector<written_row> rounds = read_rounds(given, source, path);
    if (rounds.empty()) tell(about::warning, quote(path), " has no rounds");
    in_context([&] { return quote(path); }, [&] { add_rounds(source, rounds, known); });
  }
  if (const std::string note = known.note(); !note.empty()) tell(note);
}

rule repeated_meetings(const options& given, const subject& source, std::uint32_t origin) {
  if (!source.has_groups()) refuse("--after is a goal for groups alone: for orders, use rounds");
  round_options earlier;
  read_earlier_rounds(given, source, earlier);
  const std::size_t items = source.widest().width();
  std::vector<double> times(items * items);
  for (const std::vector<std::uint32_t>& row : earlier.after) {
    internal::for_each_meeting(internal::meeting::in_group, row, false,
                               [&](std::size_t a, std::size_t b) {
                                 if (b < items) ++times[(a * items) + b];
                               });
  }
  return internal::make_rule({.kind = &internal::rule_kind_named("mates"),
                              .table = std::make_shared<const internal::score_table>(items, times),
                              .text = "the meetings that are repeated",
                              .origin = origin});
}

}  // namespace permdex::cli
