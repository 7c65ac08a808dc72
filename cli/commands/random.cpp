#include <optional>
#include <vector>

#include "commands/commands.hpp"
#include "input/numbers.hpp"
#include "internal/internal.hpp"
#include "output/counting.hpp"
#include "output/long_run.hpp"
#include "output/row_writer.hpp"
#include "text/messages.hpp"

namespace permdex::cli {

void run_random(const options& given, const subject& source, sink& out) {
  const space& rows = source.rows();
  const auto most = given.unique ? std::optional{limits::sample_rows} : std::nullopt;
  const integer count = given.count ? number_option("--count", *given.count, 0, most) : 1;
  generator bits = given.seed ? generator(seed_option(*given.seed)) : generator();
  std::optional<internal::sampler> sample;
  while_counting([&] {
    if (given.unique) sample.emplace(rows, count);
    if (given.with_index) static_cast<void>(rows.count());
  });

  row_writer writer(source, given, out);
  std::vector<std::uint32_t> row(rows.empty() ? 0 : rows.width());
  const auto write = [&] {
    if (!given.with_index) return writer.write(row.data(), 1);
    writer.write_indexed(rows.rank(row), row.data());
  };
  const auto produce = [&](long_run& run) {
    while (run.written() < count) {
      if (sample) {
        sample->next(internal::word_source(bits), row);
      } else {
        rows.random(bits, row);
      }
      if (!run.write(1, write)) return;
    }
  };
  long_run::run(count, out, produce, [](std::uint64_t /*written*/) {
    return "for a run that can be continued, use 'list --shuffle'";
  });
}

}  // namespace permdex::cli
