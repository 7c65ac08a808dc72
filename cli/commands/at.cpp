#include "commands/commands.hpp"
#include "input/items/row_parser.hpp"
#include "input/text/csv.hpp"
#include "input/text/numbers.hpp"
#include "input/text/unicode.hpp"
#include "output/results.hpp"
#include "sources/records.hpp"
#include "terminal/streams.hpp"

namespace permdex::cli {

void run_at(const options& given, const subject& source, sink& out) {
  results writer(source, given, given.streams(), out);
  // The first row can be searched for.
  if (given.target != (given.one_based ? "1" : "0")) source.count_under_rules();
  const auto answer = [&](std::string_view text) {
    const integer index =
        source.visit([&](const auto& rows) { return parse_index(text, rows, given.one_based); });
    const auto [part, own] = source.locate(index);
    writer.write(part, source.parts()[part].unrank(own).data(), 1,
                 [&](std::size_t /*row*/) -> const integer& { return index; });
  };
  if (!given.streams()) {
    answer(given.target);
    return;
  }
  const format kind = source.is_table() && !given.format ? format::text : source.style().kind;
  const auto is_blank = [&](std::string_view line) {
    return kind == format::csv ? is_empty_row(line) : trimmed(line).empty();
  };
  for_each_record(
      given, kind, [&] { out.flush(); }, is_blank,
      [&](const record& next) {
        // A quoted number is one cell in any format.
        const bool has_cells = kind == format::csv || trimmed(next.text).starts_with('"');
        const std::string cell =
            has_cells ? parse_lone_cell(next.text, next.declared_delimiter) : "";
        const std::string_view text = has_cells ? cell : next.text;
        if (text.empty()) return;
        if (looks_rounded(text)) {
          refuse_ambiguous(
              "a spreadsheet writes ", quote(text), " for a number that it has rounded: ",
              "keep long indexes in cells formatted as text, or if it is exact, write its E as e");
        }
        answer(text);
      });
  writer.finish();
}

}  // namespace permdex::cli
