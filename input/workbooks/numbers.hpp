#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

// A workbook keeps a date or a time as a number of days. Only its format says what it is.
namespace permdex::input {

enum class shown_as : std::uint8_t { number, date, time, date_and_time, duration };

/// The first number for a format that is not built in.
inline constexpr unsigned first_own_format = 164;

shown_as meaning_of_format(std::string_view code);
shown_as meaning_of_built_in_format(std::uint32_t id);
/// Of a format such as 00000, which puts zeros before a whole number. Otherwise 0.
std::size_t least_digits_of(std::string_view code);

/// Whether the value is a day of the calendar, and so depends on the workbook's epoch.
bool is_on_calendar(double value, shown_as meaning);
/// Those from the usual epoch to that of 1904, which old Macs used.
inline constexpr double days_to_1904 = 1462;

/// A spreadsheet shows and compares a number to 15 digits, so 7.1 + 8.2 is 15.3.
double as_shown(double value, shown_as meaning);
/// A number in full, or a date or time as in ISO 8601.
std::string value_text(double value, shown_as meaning);
/// Of a date, a time or both in ISO 8601.
std::optional<double> days_of(std::string_view text);

/// If the whole text is a finite number.
std::optional<double> number_in(const std::string& text);

}  // namespace permdex::input
