#pragma once

#include <chrono>
#include <cstddef>
#include <memory>

#include "counting/rule_set.hpp"
#include "graph/jump_table.hpp"

namespace permdex::detail {

/// The rows that share one prefix.
struct tail_table {
  using duration = std::chrono::duration<double>;
  /// More time than this makes no better table.
  static constexpr duration full_allowance = std::chrono::milliseconds(45);

  [[nodiscard]] bool has(const integer& index) const { return index >= first && index < end; }
  /// Whether a walk in either direction comes to this index as it leaves.
  [[nodiscard]] bool borders(const integer& index) const {
    return index == end || index + 1 == first;
  }
  [[nodiscard]] double size() const { return static_cast<double>((end - first).to_uint64()); }

  integer first;
  integer end;
  /// The time that making it was allowed.
  duration allowance;
  std::unique_ptr<const jump_table> rows;
};

/// How many places to give a space's next table, as the earlier ones have shown.
struct tail_depth {
  std::size_t places = 2;
  /// The most places to add at once.
  std::size_t leap = 4;
  /// After a larger table has failed, another is tried once steps and tables have taken this long,
  /// or with twice the allowance that failed.
  tail_table::duration until_growth{};
  tail_table::duration failed_allowance{};
};

/// The largest table with this row, at this index, that the allowance seems to pay for, or null.
std::shared_ptr<const tail_table> make_tail_table(const rule_set& rules, const_row_span row,
                                                  const integer& index,
                                                  tail_table::duration allowance,
                                                  tail_depth& depth);

}  // namespace permdex::detail
