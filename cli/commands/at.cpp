#include "commands/commands.hpp"
#include "input/numbers.hpp"
#include "input/records.hpp"
#include "input/row_parser.hpp"
#include "output/row_writer.hpp"
#include "text/csv.hpp"
#include "text/messages.hpp"
#include "text/unicode.hpp"

namespace permdex::cli {

void run_at(const options& given, const subject& source, sink& out) {
  row_writer writer(source, given, out);
  const auto answer = [&](std::string_view text) {
    const integer index = parse_index(text, source.rows(), given.one_based);
    const std::vector<std::uint32_t> row = source.rows().unrank(index);
    if (given.with_index) {
      writer.write_indexed(index, row.data());
    } else {
      writer.write(row.data(), 1);
    }
  };
  if (!given.streams()) {
    answer(given.target);
    return;
  }
  const format kind = source.style().kind;
  const auto is_blank = [&](std::string_view line) {
    return kind == format::csv ? is_empty_row(line) : trimmed(line).empty();
  };
  bool warned = false;
  for_each_record(
      given, kind, [&] { out.flush(); }, is_blank,
      [&](const record& next) {
        // A quoted number is one cell in any format.
        const bool has_cells = kind == format::csv || trimmed(next.text).starts_with('"');
        const std::string cell =
            has_cells ? parse_lone_cell(next.text, next.declared_delimiter) : "";
        const std::string_view text = has_cells ? cell : next.text;
        if (text.empty()) return;
        answer(text);
        if (looks_rounded(text) && !std::exchange(warned, true)) {
          tell("warning: ", quote(text),
               " is read exactly, but a spreadsheet writes that for a number "
               "it has rounded; keep long indexes in cells formatted as text");
        }
      });
}

}  // namespace permdex::cli
