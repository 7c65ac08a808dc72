#include <functional>
#include <memory>
#include <optional>
#include <vector>

#include "commands/commands.hpp"
#include "input/text/numbers.hpp"
#include "internal/internal.hpp"
#include "output/counting.hpp"
#include "output/long_run.hpp"
#include "output/results.hpp"
#include "terminal/streams.hpp"

namespace permdex::cli {
namespace {

struct drawn_row {
  std::size_t part = 0;
  std::vector<std::uint32_t> entries;
  /// Under --with-index.
  integer index;
};
using drawer = std::function<void(generator& bits, drawn_row& row)>;

drawer drawer_of(const space& whole, const options& given, const integer& count) {
  const space rows = given.approximate ? whole.approximate() : whole;
  const auto sample = given.unique ? std::make_shared<internal::sampler>(rows, count) : nullptr;
  return [rows, sample, &given](generator& bits, drawn_row& row) {
    if (row.entries.empty()) row.entries.resize(internal::drawn_width(rows));
    sample ? sample->next(internal::word_source(bits), row.entries)
           : rows.random(bits, row.entries);
    if (given.with_index) row.index = rows.rank(row.entries);
  };
}

drawer drawer_of(const internal::chain_rows& rows, const options& given, const integer& count) {
  const auto sample = given.unique ? rows.sampler(count) : nullptr;
  return [&rows, sample](generator& bits, drawn_row& row) {
    const internal::word_source words(bits);
    row.index = sample ? sample(words) : rows.draw(words);
    const auto [part, own] = rows.locate(row.index);
    row.part = part;
    row.entries = rows.parts()[part].unrank(own);
  };
}

}  // namespace

void run_random(const options& given, const subject& source, sink& out) {
  const auto most = given.unique ? std::optional{limits::sample_rows} : std::nullopt;
  const integer count = given.count ? number_option("--count", *given.count, 0, most) : 1;
  generator bits = given.seed ? generator(seed_option(*given.seed)) : generator();
  results writer(source, given, count != 1, out);
  writer.expect(count);
  if (given.replay) return writer.replay();
  if (given.with_index) source.count_under_rules();

  // The first row is the one that may need a count.
  drawer draw;
  drawn_row row;
  while_counting([&] {
    draw = source.visit([&](const auto& rows) { return drawer_of(rows, given, count); });
    if (count > 0) draw(bits, row);
  });
  const auto write = [&] {
    writer.write(row.part, row.entries.data(), 1, [&](std::size_t /*row*/) { return row.index; });
  };
  const auto produce = [&](long_run& run) {
    if (count > 0) {
      while (run.write(1, write) && run.written() < count) draw(bits, row);
    }
    writer.finish();
  };
  long_run::run(count, out, produce, [&](std::uint64_t /*written*/) {
    return given.approximate ? "for more, run it again with another --seed"
                             : "for a run that can be continued, use 'list --shuffle'";
  });
}

}  // namespace permdex::cli
