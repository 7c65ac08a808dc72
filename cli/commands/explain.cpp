#include <algorithm>
#include <ranges>
#include <string>
#include <vector>

#include "commands/commands.hpp"
#include "input/text/input_limits.hpp"
#include "input/text/numbers.hpp"
#include "input/text/unicode.hpp"
#include "internal/internal.hpp"
#include "output/group_writer.hpp"
#include "terminal/streams.hpp"

namespace permdex::cli {
namespace {

using table = std::vector<std::vector<std::string>>;

void write_table(const table& lines, sink& out) {
  std::vector<std::size_t> widths(lines[0].size());
  for (const auto& line : lines) {
    for (std::size_t c = 0; c < line.size(); ++c)
      widths[c] = std::max(widths[c], display_width(line[c]));
  }
  for (const auto& line : lines) {
    std::string text;
    for (std::size_t c = 0; c < line.size(); ++c) {
      text += line[c];
      if (c + 1 < line.size()) text.append(widths[c] - display_width(line[c]) + 2, ' ');
    }
    out.write(text + "\n");
  }
}

template <class Show>
std::string shown(const std::vector<std::uint32_t>& values, std::string_view separator, Show show) {
  return listed(values | std::views::transform(show), separator);
}

/// Numbers that can be long are strings, because many readers would round them.
void write_json(const subject& source, const internal::explanation& found, const integer& index,
                sink& out) {
  const auto step_text = [&](const internal::explained_step& step) {
    const auto cell = [&](std::uint32_t entry) {
      return source.has_groups() ? encoded_cell(source.names().text(entry), format::jsonl)
                                 : source.cell_of(step.place, entry, out.is_terminal());
    };
    return join(R"({"radix":)", step.radix, R"(,"digit":)", step.digit, R"(,"adds":")",
                step.adds.to_string(), R"(","pool":[)", shown(step.pool, ",", cell), R"(],"pick":)",
                cell(step.pick), R"(,"place":)", step.place + 1, "}");
  };
  out.write(join(R"({"index":")", index.to_string(), R"(","count":")",
                 source.widest().count().to_string(), R"(","steps":[)",
                 listed(found.steps | std::views::transform(step_text), ","), "]}\n"));
}

}  // namespace

void run_explain(const options& given, const subject& source, sink& out) {
  if (source.style().kind == format::csv)
    refuse("explain writes a table: leave out --format, or use jsonl");
  if (given.streams()) refuse("explain takes one index, not '-': give it as a number");
  if (source.is_chain()) refuse("explain takes one k, not a range: give -k the length of the row");
  const space& rows = source.widest();
  for (const item_table& list : source.lists())
    check_limit("the number of items to explain", list.size(), input_limits::explained_items);
  source.count_under_rules();
  if (!rows.empty())
    check_limit("the row width to explain", rows.width(), input_limits::explained_items);
  const integer index = parse_index(given.target, rows, given.one_based);
  const internal::explanation found = internal::explain(rows, index);
  if (source.style().kind == format::jsonl)
    return write_json(source, found, given.one_based ? index + 1 : index, out);
  const auto item = [&](std::size_t place, std::uint32_t entry) {
    const std::string text =
        source.has_groups() ? source.names().text(entry) : source.text_of(place, entry);
    return out.is_terminal() ? without_controls(text) : text;
  };
  const auto number = [](std::uint32_t value) { return std::to_string(value); };

  out.write(join("Index ", (given.one_based ? index + 1 : index).to_string(), " of ",
                 rows.count().to_string(), " arrangements",
                 given.one_based ? ", which is " + index.to_string() + " counting from 0" : "",
                 ".\n"));
  out.write(found.inserts
                ? "Each pick sweeps to and fro across the pool; its digit counts the steps.\n"
                : join("Each digit, counted from 0, picks one of the radix ",
                       source.has_groups() ? "groups" : "items", " in the pool.\n"));
  out.write("It adds the arrangements that it passes over to the index.\n\n");

  table steps{
      {"step", "radix", "digit", "adds", "pool", "pick", source.has_groups() ? "item" : "place"}};
  std::vector<std::uint32_t> digits;
  for (const internal::explained_step& step : found.steps) {
    digits.push_back(step.digit);
    const auto here = [&](std::uint32_t entry) { return item(step.place, entry); };
    steps.push_back(
        {std::to_string(steps.size()), number(step.radix), number(step.digit),
         step.adds.to_string(),
         shown(step.pool, source.style().separator == "\t" ? ", " : " ", here), here(step.pick),
         source.has_groups()
             ? source.cell_of(0, static_cast<std::uint32_t>(step.place), out.is_terminal())
             : std::to_string(step.place + 1)});
  }
  std::vector<std::string> row;
  row.reserve(found.row.size());
  for (const std::uint32_t entry : found.row) row.push_back(item(row.size(), entry));
  write_table(steps, out);
  out.write("\n");
  if (source.has_groups()) {
    internal::table_lines lines;
    lines.add_groups(found.row);
    return write_table({{"digits", shown(digits, " ", number)},
                        {"groups", group_writer(source, out).line_of(lines)}},
                       out);
  }
  write_table({{"digits", shown(digits, " ", number)},
               {"Lehmer code (later and smaller)", shown(found.lehmer, " ", number)},
               {"earlier-and-greater code", shown(found.greater, " ", number)},
               {"arrangement", listed(row, source.style().separator)}},
              out);
}

}  // namespace permdex::cli
