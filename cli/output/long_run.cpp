#include "output/long_run.hpp"

#include <algorithm>

#include "terminal/streams.hpp"

namespace permdex::cli {
namespace {
struct row_given_up {};
}  // namespace

bool long_run::count(std::size_t rows) {
  line_.update(written_ += rows);
  return !system::is_interrupted();
}

void long_run::run(const std::optional<integer>& total, sink& out,
                   const std::function<void(long_run&)>& produce,
                   const std::function<std::string(std::uint64_t)>& advice) {
  system::defer_interrupts();
  std::uint64_t written = 0;
  {
    long_run rows(total, out);
    // One row of a huge space can take longer than an interrupt should wait.
    const internal::watcher watch([&](const internal::work_report& /*report*/) {
      if (system::is_interrupted() && !rows.mid_line_) throw row_given_up{};
    });
    try {
      produce(rows);
    } catch (const row_given_up&) {  // NOLINT(bugprone-empty-catch): reported below
    }
    written = rows.written_;
  }
  out.flush();
  if ((written == total || !system::is_interrupted()) && out.lost_lines() == 0) return;
  const std::string old_file = out.close_early();
  written -= std::min(written, out.lost_lines());
  tell("stopped after ", written, " rows",
       out.lost_lines() > 0 ? ", and perhaps part of one that the reader was too slow for" : "",
       old_file.empty() ? "" : "; ", old_file,
       out.can_only_start_again() ? "" : "; " + advice(written));
  system::end_as_interrupted();
}

}  // namespace permdex::cli
