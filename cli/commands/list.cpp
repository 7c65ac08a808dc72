#include <algorithm>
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

template <class Rows>
Rows take_shard(const Rows& rows, const std::string& text) {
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

[[noreturn]] void refuse_skip(const options& given, const list_plan& plan, const integer& rows) {
  refuse("--skip ", plan.skip, " is past the end: ", given.shard ? "the shard has " : "there are ",
         rows, " rows");
}

template <class Rows>
Rows chosen_rows(Rows rows, const options& given, const list_plan& plan) {
  if (given.reverse) rows = rows.reversed();
  if (plan.seed) rows = rows.shuffled(*plan.seed);
  if (given.shard) rows = take_shard(rows, *given.shard);
  if (plan.skip > rows.count()) refuse_skip(given, plan, rows.count());
  rows = rows.slice(plan.skip, rows.count()).stride(plan.step);
  return plan.limit && *plan.limit < rows.count() ? rows.slice(0, *plan.limit) : rows;
}

/// `whole` gives the true indexes. Returns whether to go on.
template <position T, class Rows>
bool write_blocks(const Rows& whole, std::size_t part, const space& rows, results& writer,
                  long_run& run) {
  return internal::for_each_block<T>(rows, 0, rows.count(), [&](const T* block, std::size_t size) {
    return run.write(size, [&] {
      writer.write(part, block, size,
                   [&](std::size_t r) { return whole.true_index(run.written() + r); });
    });
  });
}

template <class Rows>
bool write_part(const Rows& whole, std::size_t part, const space& rows, results& writer,
                long_run& run) {
  return (rows.symbols() <= 256
              ? write_blocks<std::uint8_t, Rows>
              : write_blocks<std::uint32_t, Rows>)(whole, part, rows, writer, run);
}

void write_rows(const space& rows, results& writer, long_run& run) {
  write_part(rows, 0, rows, writer, run);
}

void write_rows(const internal::chain_rows& rows, results& writer, long_run& run) {
  if (const auto stretches = rows.stretches()) {
    for (const auto& [part, some] : *stretches) {
      if (!write_part(rows, part, some, writer, run)) return;
    }
    return;
  }
  for (const integer count = rows.count(); run.written() < count;) {
    const internal::chain_place place = rows.locate(run.written());
    const std::vector<std::uint32_t> row = rows.parts()[place.part].unrank(place.index);
    const auto write = [&] {
      writer.write(place.part, row.data(), 1,
                   [&](std::size_t /*row*/) { return rows.true_index(run.written()); });
    };
    if (!run.write(1, write)) return;
  }
}

/// Rows that are only a walk from the start can do without a count, and a few may be passed over.
bool goes_without_count(const subject& source, const options& given, const list_plan& plan) {
  if (given.reverse || given.shuffle || given.shard || (given.output_each && !plan.limit) ||
      std::ranges::all_of(source.parts(), internal::counts_quickly))
    return false;
  constexpr int few_rows = 1'000'000;
  if (plan.skip <= few_rows && plan.step == 1) return true;
  try {
    static_cast<void>(source.chain().count());
    return false;
  } catch (const std::length_error&) {
    // So that a run which was stopped can be continued.
    if (std::max(plan.skip, plan.step) > integer(few_rows) * few_rows) throw;
    return true;
  }
}

/// Returns how many rows it came to.
integer write_first_rows(const subject& source, const list_plan& plan, results& writer,
                         long_run& run, sink& out) {
  integer index;
  integer wanted = plan.skip;
  for (std::size_t part = 0; part < source.parts().size(); ++part) {
    const std::size_t width = internal::drawn_width(source.parts()[part]);
    const std::size_t most = internal::rows_per_block(width * sizeof(std::uint32_t));
    std::vector<std::uint32_t> block(most * width);
    internal::row_stream rows(source.parts()[part]);
    while (run.written() != plan.limit) {
      const integer needed =
          wanted - index + (plan.limit ? (*plan.limit - run.written() - 1) * plan.step + 1 : most);
      const std::size_t size = rows.read(block.data(), internal::at_most(needed, most));
      if (size == 0) break;
      for (const integer end = index + size; wanted < end;) {
        const std::size_t first = (wanted - index).to_uint64();
        const std::size_t count = plan.step == 1 ? size - first : 1;
        const auto write = [&] {
          writer.write(part, block.data() + (first * width), count,
                       [&](std::size_t r) { return wanted + r; });
        };
        if (!run.write(count, write)) return wanted;
        wanted += plan.step * count;
      }
      index += size;
      if (rows.is_searching()) out.flush();
    }
  }
  return run.written() == plan.limit ? std::max(wanted, integer(1)) : index;
}

std::string how_to_continue(const options& given, const list_plan& plan, const sink& out,
                            std::uint64_t written) {
  if (given.resume) return "to continue, run the same command again";
  const bool to_path = given.output && given.output != "-";
  std::string flags = "--resume";
  const bool needs_new_name = given.output_each || given.writes_workbook();
  if (!to_path || !out.is_file() || given.append || needs_new_name) {
    // In full: an error message would shorten a long number.
    flags = "--skip " + (plan.skip + (plan.step * written)).to_string();
    if (plan.limit) flags += " --limit " + (*plan.limit - written).to_string();
  }
  if (plan.seed && !given.seed) flags += join(" --seed ", *plan.seed);
  if (needs_new_name) return "to continue, give the output another name, and add " + flags;
  return join("to continue, run the same command ", given.force ? "without --force and " : "",
              given.bom && !out.is_file() ? "without --bom and " : "", "with ",
              given.flags_ended ? "these just before the '--': " : "", flags,
              given.table && !to_path && given.format != "jsonl"
                  ? "; for one table, also give the file that has these rows to -o, with --append"
                  : "");
}

}  // namespace

void run_list(const options& given, const subject& source, sink& out) {
  const list_plan plan(given);
  const auto advice = [&](std::uint64_t written) {
    return how_to_continue(given, plan, out, written);
  };
  if (while_counting([&] { return goes_without_count(source, given, plan); })) {
    results writer(source, given, true, out);
    if (plan.limit) writer.expect(*plan.limit);
    const auto produce = [&](long_run& run) {
      const integer rows = write_first_rows(source, plan, writer, run, out);
      if (rows < plan.skip) refuse_skip(given, plan, rows);
      if (rows == 0 && !system::is_interrupted()) source.tell_of_no_rows();
      writer.finish();
    };
    return long_run::run(std::nullopt, out, produce, advice);
  }
  source.count_under_rules();
  source.visit([&](const auto& whole) {
    const auto rows = chosen_rows(whole, given, plan);
    // Now, since Ctrl-C on a pipeline can end the program before it can say anything more.
    if (plan.seed && !given.seed) tell("shuffling with --seed ", *plan.seed);
    results writer(source, given, true, out);
    writer.expect(rows.count());
    const auto produce = [&](long_run& run) {
      write_rows(rows, writer, run);
      writer.finish();
    };
    long_run::run(rows.count(), out, produce, advice);
  });
}

}  // namespace permdex::cli
