#include "output/progress.hpp"

#include <unistd.h>

#include <array>
#include <iomanip>
#include <iostream>
#include <sstream>
#include <string>
#include <utility>

#include "text/messages.hpp"

namespace permdex::cli {
namespace {

constexpr const char* erase_line = "\r\x1B[K";

/// Such as 950, 12.5k or 3.1G.
std::string abbreviated(double value) {
  constexpr std::array suffixes{"", "k", "M", "G", "T", "P", "E"};
  std::size_t suffix = 0;
  for (; value >= 1'000 && suffix + 1 < suffixes.size(); ++suffix) value /= 1'000;
  std::ostringstream text;
  text << std::fixed << std::setprecision(suffix > 0 || value < 10 ? 1 : 0) << value
       << suffixes[suffix];
  return text.str();
}

std::string duration_text(const integer& seconds) {
  constexpr int minute = 60;
  constexpr int hour = 60 * minute;
  constexpr int day = 24 * hour;
  constexpr std::int64_t year = std::int64_t{365} * day;
  if (seconds < hour) return join(seconds / minute, "m ", seconds % minute, "s");
  if (seconds < day) return join(seconds / hour, "h ", seconds % hour / minute, "m");
  if (seconds < 2 * year) return join(seconds / day, "d ", seconds % day / hour, "h");
  return seconds < 1'000'000 * year ? join(seconds / year, " years") : "over a million years";
}

}  // namespace

progress::progress(integer total, const sink& results)
    : total_(std::move(total)),
      enabled_(isatty(STDERR_FILENO) != 0 && !results.is_terminal() && !results.is_piped()) {}

progress::~progress() {
  if (drawn_) std::cerr << erase_line;
}

void progress::draw(std::uint64_t done) {
  if (done == 0) return;
  const auto now = clock::now();
  const auto milliseconds =
      std::chrono::duration_cast<std::chrono::milliseconds>(now - start_).count();
  const auto rows = static_cast<double>(done);
  std::cerr << join(erase_line, integer{done} * 100 / total_, "%  ", abbreviated(rows), " rows  ",
                    abbreviated(rows * 1'000 / static_cast<double>(milliseconds)), " rows/s  ",
                    duration_text((total_ - done) * milliseconds / done / 1'000), " left");
  drawn_ = true;
  next_ = now + std::chrono::milliseconds(250);
}

}  // namespace permdex::cli
