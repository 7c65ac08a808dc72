#include "output/progress.hpp"

#include <array>
#include <iomanip>
#include <sstream>
#include <string>
#include <utility>

#include "terminal/streams.hpp"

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

status_line::status_line(bool wanted)
    : enabled_(wanted && system::file::standard_error().takes_escape_codes()) {}

status_line::~status_line() {
  if (drawn_) show(erase_line);
}

std::int64_t status_line::milliseconds() const {
  return std::chrono::duration_cast<std::chrono::milliseconds>(clock::now() - start_).count();
}

void status_line::draw(const std::string& text) {
  show(erase_line + text);
  drawn_ = true;
  next_ = clock::now() + std::chrono::milliseconds(250);
}

progress::progress(std::optional<integer> total, const sink& results)
    : total_(std::move(total)), line_(!results.is_terminal() && !results.is_piped()) {}

void progress::draw(std::uint64_t done) {
  const std::int64_t milliseconds = line_.milliseconds();
  const auto rows = static_cast<double>(done);
  const std::string so_far =
      join(abbreviated(rows), " rows  ",
           abbreviated(rows * 1'000 / static_cast<double>(milliseconds)), " rows/s");
  if (!total_) return line_.draw(so_far);
  line_.draw(join(integer{done} * 100 / *total_, "%  ", so_far, "  ",
                  duration_text((*total_ - done) * milliseconds / done / 1'000), " left"));
}

}  // namespace permdex::cli
