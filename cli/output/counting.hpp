#pragma once

#include "internal/internal.hpp"
#include "output/progress.hpp"

namespace permdex::cli {

/// Runs `count`, and on a terminal shows how far it is once it has taken a second.
template <class Count>
auto while_counting(Count count, void (*at_checkpoint)() = nullptr) {
  status_line line(true);
  const internal::watcher watch([&](const internal::work_report& report) {
    if (at_checkpoint != nullptr) at_checkpoint();
    if (!line.is_due()) return;
    std::string place =
        report.total == 0 ? "" : internal::join("  place ", report.done, " of ", report.total);
    if (report.doing == "searching" && report.total > 0)
      place = internal::join("  ", 100 * report.done / report.total, "%");
    line.draw(internal::join(report.doing.empty() ? "counting" : report.doing, place, "  ",
                             line.milliseconds() / 1'000, "s"));
  });
  return count();
}

}  // namespace permdex::cli
