#include "commands/commands.hpp"
#include "input/numbers.hpp"
#include "output/row_writer.hpp"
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
  line_reader lines = standard_input(given, [&] { out.flush(); });
  lines.for_each([&](std::string_view line) {
    if (!trimmed(line).empty()) answer(line);
  });
}

}  // namespace permdex::cli
