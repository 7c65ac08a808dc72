#include <optional>
#include <vector>

#include "commands/commands.hpp"
#include "internal/internal.hpp"
#include "output/interrupt.hpp"
#include "output/progress.hpp"
#include "output/row_writer.hpp"
#include "text/messages.hpp"

namespace permdex::cli {

void run_random(const options& given, const subject& source, sink& out) {
  const space& rows = source.rows();
  const integer count = given.count ? number_option("--count", *given.count, 0) : 1;
  generator bits = given.seed ? generator(seed_option(*given.seed)) : generator();
  std::optional<internal::sampler> sample;
  if (given.unique) sample.emplace(rows, count);

  row_writer writer(source, given, out);
  std::vector<std::uint32_t> row(rows.empty() ? 0 : rows.width());
  std::uint64_t written = 0;
  defer_interrupts();
  for (progress line(count, out); written < count && pending_interrupt() == 0;
       line.update(++written)) {
    if (sample) {
      sample->next(internal::word_source(bits), row);
    } else {
      rows.random(bits, row);
    }
    if (given.with_index) {
      writer.write_indexed(rows.rank(row), row.data());
    } else {
      writer.write(row.data(), 1);
    }
  }
  if (written == count) return;
  out.finish();
  tell("stopped after ", written, " rows; for a run that can be continued, use 'list --shuffle'");
  end_by_signal(pending_interrupt());
}

}  // namespace permdex::cli
