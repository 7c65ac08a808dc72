#pragma once

#include <cstdint>

#include <permdex/limits.hpp>

namespace permdex::input::input_limits {

inline constexpr std::uint64_t items = limits::width;
inline constexpr std::uint64_t item_bytes = 100'000;
inline constexpr std::uint64_t file_bytes = 300'000'000;
/// A line of standard input: enough for a row of all the items in the largest file, or its index.
inline constexpr std::uint64_t line_bytes = 400'000'000;
inline constexpr std::uint64_t explained_items = 200;
inline constexpr std::uint64_t output_files = 100'000;
/// Those of .xlsx itself.
inline constexpr std::uint64_t sheet_rows = 1'048'576;
inline constexpr std::uint64_t sheet_columns = 16'384;
/// In a sheet that is read: its rows that are not empty, times its width.
inline constexpr std::uint64_t sheet_cells = 20'000'000;

}  // namespace permdex::input::input_limits
