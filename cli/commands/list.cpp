#include "commands/commands.hpp"
#include "input/numbers.hpp"
#include "internal/internal.hpp"
#include "output/long_run.hpp"
#include "output/row_writer.hpp"
#include "text/messages.hpp"

namespace permdex::cli {
namespace {

/// The flags that choose rows, as numbers.
struct list_plan {
  explicit list_plan(const options& given)
      : skip(given.skip ? number_option("--skip", *given.skip, 0) : 0),
        step(given.step ? number_option("--step", *given.step, 1) : 1) {
    if (given.limit) limit = number_option("--limit", *given.limit, 0);
    if (!given.shuffle) return;
    for (const auto& [used, flag] : {std::pair{given.shard.has_value(), "--shard"},
                                     {given.skip.has_value(), "--skip"},
                                     {given.resume, "--resume"}}) {
      if (used && !given.seed)
        refuse(flag, " of --shuffle needs a --seed, or each run would shuffle differently");
    }
    seed = given.seed ? seed_option(*given.seed) : generator()();
  }

  integer skip;
  integer step;
  std::optional<integer> limit;
  std::optional<std::uint64_t> seed;
};

space take_shard(const space& rows, const std::string& text) {
  const std::size_t slash = text.find('/');
  if (slash == std::string::npos) refuse("--shard ", quote(text), " is not I/M: write it as 1/4");
  const integer part = number_option("--shard", text.substr(0, slash), 0);
  const integer parts = number_option("the number of shards", text.substr(slash + 1), 1);
  if (part < 1 || part > parts) {
    refuse("--shard ", quote(text), " is out of range: shards go from 1/", parts, " to ", parts,
           "/", parts);
  }
  return rows.shard(part - 1, parts);
}

space chosen_rows(space rows, const options& given, const list_plan& plan) {
  if (given.reverse) rows = rows.reversed();
  if (plan.seed) rows = rows.shuffled(*plan.seed);
  if (given.shard) rows = take_shard(rows, *given.shard);
  if (plan.skip > rows.count()) {
    refuse("--skip ", plan.skip,
           " is past the end: ", given.shard ? "the shard has " : "there are ", rows.count(),
           " rows");
  }
  rows = rows.slice(plan.skip, rows.count()).stride(plan.step);
  return plan.limit && *plan.limit < rows.count() ? rows.slice(0, *plan.limit) : rows;
}

template <position T>
void write_rows(const space& rows, const options& given, row_writer& writer, long_run& run) {
  internal::for_each_block<T>(rows, 0, rows.count(), [&](const T* block, std::size_t size) {
    return run.write(size, [&] {
      for (std::size_t r = 0; given.with_index && r < size; ++r)
        writer.write_indexed(rows.true_index(run.written() + r), block + (r * rows.width()));
      if (!given.with_index) writer.write(block, size);
    });
  });
}

std::string how_to_continue(const options& given, const list_plan& plan, const sink& out,
                            std::uint64_t written) {
  if (given.resume) return "to continue, run the same command again";
  const bool to_path = given.output && given.output != "-";
  std::string flags = "--resume";
  if (!to_path || !out.is_file() || given.append) {
    // In full: an error message would shorten a long number.
    flags = "--skip " + (plan.skip + (plan.step * written)).to_string();
    if (plan.limit) flags += " --limit " + (*plan.limit - written).to_string();
  }
  if (plan.seed && !given.seed) flags += join(" --seed ", *plan.seed);
  return join("to continue, run the same command ", given.force ? "without --force and " : "",
              "with ", given.flags_ended ? "these just before the '--': " : "", flags);
}

}  // namespace

void run_list(const options& given, const subject& source, sink& out) {
  const list_plan plan(given);
  const space rows = chosen_rows(source.rows(), given, plan);
  // Now, since Ctrl-C on a pipeline can end the program before it can say anything more.
  if (plan.seed && !given.seed) tell("shuffling with --seed ", *plan.seed);
  row_writer writer(source, given, out);
  const auto write = rows.symbols() <= 256 ? write_rows<std::uint8_t> : write_rows<std::uint32_t>;
  long_run::run(
      rows.count(), out, [&](long_run& run) { write(rows, given, writer, run); },
      [&](std::uint64_t written) { return how_to_continue(given, plan, out, written); });
}

}  // namespace permdex::cli
