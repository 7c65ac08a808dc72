#pragma once

#include <optional>
#include <span>
#include <string_view>
#include <vector>

#include <permdex/decimal.hpp>

namespace permdex::input {

/// The ends of 3, 2..5, 2.. or ..5, as they were typed. An open end is empty.
struct typed_range {
  /// Refuses anything else.
  explicit typed_range(std::string_view text);

  std::string_view first;
  std::string_view last;
  /// Whether it was more than one number.
  bool has_dots;
};

struct whole_range {
  std::optional<integer> first;
  std::optional<integer> last;
};

/// Both refuse a range that runs downward, and say which end is no number.
whole_range parse_whole_range(std::string_view text);
bounds parse_bounds(std::string_view text);

/// Such as -2.5 or 1e-3, or a whole number in any of its forms.
decimal parse_exact(std::string_view text);

/// Reads the cells of one column. Spreadsheets in many countries write 1,5 for 1.5.
class cell_numbers {
 public:
  /// The delimiter is that of their file.
  cell_numbers(std::span<const std::string_view> cells, char delimiter);
  /// Refuses a cell that is no number, or could be either of two.
  [[nodiscard]] decimal read(std::string_view cell) const;

 private:
  bool has_decimal_comma_ = false;
  bool has_decimal_point_ = false;
  /// Whether 1.250 may be a whole number, where no cell shows what a point is for.
  bool point_may_group_ = false;
};

}  // namespace permdex::input
