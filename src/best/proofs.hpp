#pragma once

#include <optional>
#include <vector>

#include "automaton/budget.hpp"
#include "automaton/state.hpp"
#include "best/objective.hpp"
#include "local_search/dice.hpp"

namespace permdex::detail {

/// What a method has come to. If it has no row but is proved, there is none.
struct finding {
  std::optional<symbol_row> row{};
  bool is_proved = false;
};

/// One that does not cover the goals and rules finds nothing. Among the best, no row is favoured.
using proof = finding(const goal_set& job, budget limit, dice& luck);

/// For one table of places, under rules about places.
proof prove_by_assignment;
/// For the rows of any machines, a place at a time.
proof prove_by_places;
/// For a few items, a group at a time.
proof prove_by_groups;

/// Gives each line a column of its own, at the least cost in all.
template <class Cost>
struct assignment {
  static constexpr Cost barred = Cost{1} << ((8 * sizeof(Cost)) - 3);

  /// The costs come a line at a time, and there are no fewer columns.
  assignment(const std::vector<Cost>& costs, std::size_t lines, std::size_t columns);

  /// Empty if the barred cells leave no way.
  std::vector<std::uint32_t> column_of;
  /// No cell costs less than the sum of its two.
  std::vector<Cost> line_prices;
  std::vector<Cost> column_prices;
};

/// For each place, the symbols that it may hold by the rules about places; empty if that is all.
/// Sets `is_all` if there are no other rules.
std::vector<class_set> allowed_by_place(const rule_set& rules, bool& is_all);

}  // namespace permdex::detail
