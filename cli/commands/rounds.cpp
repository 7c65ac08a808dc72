#include <vector>

#include "commands/commands.hpp"
#include "input/items/item_file.hpp"
#include "input/items/table_file.hpp"
#include "input/text/csv.hpp"
#include "input/text/input_limits.hpp"
#include "input/text/numbers.hpp"
#include "output/counting.hpp"
#include "output/results.hpp"
#include "sources/item_sources.hpp"
#include "terminal/streams.hpp"
#include "written_rows.hpp"

namespace permdex::cli {
namespace {

std::vector<std::uint32_t> earlier_round(const subject& source, const written_row& row) {
  const item_table& items = source.lists()[0];
  if (source.has_groups()) {
    const auto groups = members_of(source, row, false);
    if (groups.size() == 1 && internal::description_of(source.widest()).groups->least_groups > 1)
      refuse("all the items are in one group: in text, write '", group_mark, "' between groups");
    return internal::row_of_groups(source.widest(), classes_of(items), groups);
  }
  refuse_overused_item(items, row.classes);
  if (row.classes.size() != source.widest().width())
    refuse("a round has ", row.classes.size(), " items, but must have ", source.widest().width());
  std::vector<std::uint32_t> positions = row.classes;
  internal::take_in_turn(classes_of(items), positions);
  return positions;
}

/// A file whose name says what format it has need not be in that of the output.
void read_earlier_rounds(const options& given, const subject& source, const std::string& path,
                         round_options& into) {
  const auto add = [&](const written_row& row) {
    into.after.push_back(earlier_round(source, row));
  };
  row_shape shape = shape_of(source, given);
  if (has_extension(path, ".csv") || has_extension(path, ".tsv") || names_workbook(path))
    shape.style.kind = format::csv;
  if (has_extension(path, ".jsonl") || has_extension(path, ".json"))
    shape.style.kind = format::jsonl;
  text_input input = open_other_input(path, given);
  if (source.is_table() || given.beside ||
      (source.has_groups() && shape.style.kind == format::csv)) {
    return for_each_written_table(
        std::move(input), source.lists(), source.kind(), [&](const written_row& row) {
          in_context([&] { return join(quote(path), ", round ", into.after.size() + 1); },
                     [&] { add(row); });
        });
  }
  bounded_lines(std::move(input), input_limits::line_bytes).for_each([&](std::string_view line) {
    const bool is_blank =
        shape.style.kind == format::csv ? is_empty_row(line) : trimmed(line).empty();
    if (!is_blank) add(find_items(source, parse_row(line, shape)));
  });
}

}  // namespace

void run_rounds(const options& given, const subject& source, sink& out) {
  if (source.is_chain()) refuse("rounds take one k, not a range: give -k the length of a row");
  const integer count =
      number_option("the number of rounds", given.target, 0, limits::round_entries);
  round_options asked{.balance = internal::balance_named(given.balance.value_or("")),
                      .nearest = given.nearest};
  for (const std::string& path : given.after) {
    const std::size_t earlier = asked.after.size();
    read_earlier_rounds(given, source, path, asked);
    if (asked.after.size() == earlier) tell(about::warning, quote(path), " has no rounds");
  }
  generator bits = given.seed ? generator(seed_option(*given.seed)) : generator();
  results writer(source, given, true, out);
  writer.expect(count, asked.after.size());
  writer.number_after(asked.after.size());
  if (given.replay) return writer.replay();
  const auto made = while_counting([&] {
    return internal::make_rounds(
        source.widest(), count, asked, internal::word_source(bits),
        [&](std::uint32_t item) { return quote(source.item_names().name_of(item)); });
  });
  for (const std::vector<std::uint32_t>& row : made.rounds)
    writer.write(0, row.data(), 1, [](std::size_t /*row*/) { return integer{}; });
  writer.finish();
  if (!made.repeats.empty()) {
    tell("these rounds are not balanced: ", made.repeats);
  } else if (source.has_groups() && made.level > 1) {
    tell("there are too few pairs for so many rounds, so a pair meets up to ", made.level,
         " times, as evenly as can be; for no repeats, ask for fewer rounds or smaller groups");
  }
}

}  // namespace permdex::cli
