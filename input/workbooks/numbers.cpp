#include "input/workbooks/numbers.hpp"

#include <algorithm>
#include <array>
#include <cctype>
#include <charconv>
#include <chrono>
#include <cmath>
#include <cstdlib>

#include "input/text/messages.hpp"

namespace permdex::input {
namespace {

constexpr std::chrono::sys_days day_zero = std::chrono::year{1899} / 12 / 30;
constexpr std::int64_t day_milliseconds = 86'400'000;
/// The first day of the year 10000.
constexpr double most_days = 2'958'466;

std::string padded(std::int64_t number, std::size_t digits = 2) {
  const std::string text = std::to_string(number);
  return std::string(digits - std::min(digits, text.size()), '0') + text;
}

std::string clock_text(std::int64_t milliseconds) {
  const std::int64_t seconds = milliseconds / 1'000;
  return join(padded(seconds / 3'600), ":", padded(seconds / 60 % 60), ":", padded(seconds % 60),
              milliseconds % 1'000 == 0 ? "" : "." + padded(milliseconds % 1'000, 3));
}

std::string calendar_text(std::int64_t days) {
  // Excel counts a 29 February 1900, which never was.
  const std::chrono::year_month_day date =
      day_zero + std::chrono::days(days > 0 && days < 60 ? days + 1 : days);
  return join(padded(static_cast<int>(date.year()), 4), "-",
              padded(static_cast<unsigned>(date.month())), "-",
              padded(static_cast<unsigned>(date.day())));
}

}  // namespace

shown_as meaning_of_format(std::string_view code) {
  std::string letters;
  for (std::size_t at = 0; at < code.size() && code[at] != ';'; ++at) {
    if (code[at] == '"' || code[at] == '[') {
      const std::size_t end = std::min(code.find(code[at] == '"' ? '"' : ']', at + 1), code.size());
      if (code[at] == '[' && end > at + 1 && code.find_first_not_of("hmsHMS", at + 1) == end)
        return shown_as::duration;
      at = end;
    } else if (code[at] == '\\' || code[at] == '_' || code[at] == '*') {
      ++at;
    } else {
      letters += static_cast<char>(std::tolower(static_cast<unsigned char>(code[at])));
    }
  }
  const auto has = [&](const char* any) { return letters.find_first_of(any) != std::string::npos; };
  if (has("hs")) return has("dy") ? shown_as::date_and_time : shown_as::time;
  return has("dmy") ? shown_as::date : shown_as::number;
}

shown_as meaning_of_built_in_format(std::uint32_t id) {
  const auto is_in = [&](std::uint32_t first, std::uint32_t last) {
    return first <= id && id <= last;
  };
  if (id == 22 || id == 77) return shown_as::date_and_time;
  if (id == 46 || id == 79) return shown_as::duration;
  if (is_in(18, 21) || is_in(32, 33) || is_in(45, 47) || is_in(75, 80)) return shown_as::time;
  return is_in(14, 17) || is_in(27, 36) || is_in(50, 58) || is_in(71, 81) ? shown_as::date
                                                                          : shown_as::number;
}

std::size_t least_digits_of(std::string_view code) {
  // As in 00000, 000\-00\-0000 and [<=99999]00000;00000\-0000.
  if (code.starts_with('[')) code.remove_prefix(code.find(']') + 1);
  code = code.substr(0, code.find(';'));
  return code.find_first_of(".,%/Ee") == std::string_view::npos
             ? static_cast<std::size_t>(std::ranges::count(code, '0'))
             : 0;
}

bool is_on_calendar(double value, shown_as meaning) {
  // A time past midnight, such as 24:00, would otherwise be a day of 1900.
  constexpr double days_of_1900 = 367;
  return meaning == shown_as::date || meaning == shown_as::date_and_time ||
         (meaning == shown_as::time && value >= days_of_1900);
}

double as_shown(double value, shown_as meaning) {
  if (meaning != shown_as::number || value == std::floor(value)) return value;
  std::array<char, 32> text{};
  std::to_chars(text.data(), text.data() + text.size(), value, std::chars_format::scientific, 14);
  return std::strtod(text.data(), nullptr);
}

std::string value_text(double value, shown_as meaning) {
  constexpr double days_from_year_one = 693'593;
  if (meaning == shown_as::number || value >= most_days || value < -days_from_year_one) {
    std::array<char, 400> text;  // NOLINT(cppcoreguidelines-pro-type-member-init)
    char* const start = text.data();
    return {start, std::to_chars(start, start + text.size(), value, std::chars_format::fixed).ptr};
  }
  const std::int64_t milliseconds = std::llround(value * day_milliseconds);
  if (!is_on_calendar(value, meaning))
    return (milliseconds < 0 ? "-" : "") + clock_text(std::abs(milliseconds));
  const std::int64_t time =
      ((milliseconds % day_milliseconds) + day_milliseconds) % day_milliseconds;
  return calendar_text((milliseconds - time) / day_milliseconds) +
         (time == 0 && meaning == shown_as::date ? "" : "T" + clock_text(time));
}

std::optional<double> days_of(std::string_view text) {
  const auto take = [&](char end) {
    const std::string field(text.substr(0, text.find(end)));
    text.remove_prefix(std::min(field.size() + 1, text.size()));
    return number_in(field).value_or(NAN);
  };
  double days = 0;
  if (text.find('-') != std::string_view::npos) {
    const std::array parts{take('-'), take('-'), take('T')};
    if (!std::ranges::all_of(parts, [](double part) { return part >= 1 && part <= 9'999; }))
      return std::nullopt;
    const auto date = std::chrono::year{static_cast<int>(parts[0])} / static_cast<int>(parts[1]) /
                      static_cast<int>(parts[2]);
    if (!date.ok()) return std::nullopt;
    days = static_cast<double>((std::chrono::sys_days{date} - day_zero).count());
    if (days > 1 && days <= 60) --days;
  }
  if (!text.empty()) {
    const std::array parts{take(':'), take(':'), take('Z')};
    days += ((parts[0] * 3'600) + (parts[1] * 60) + parts[2]) / 86'400;
  }
  return std::isfinite(days) ? std::optional{days} : std::nullopt;
}

std::optional<double> number_in(const std::string& text) {
  char* end = nullptr;
  const double value = std::strtod(text.c_str(), &end);
  if (text.empty() || end != text.c_str() + text.size() || !std::isfinite(value))
    return std::nullopt;
  return value;
}

}  // namespace permdex::input
