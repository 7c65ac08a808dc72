#pragma once

#include <functional>
#include <memory>
#include <optional>

#include "arithmetic/mixed_radix.hpp"
#include "kernels/move_plan.hpp"

namespace permdex::detail {

/// An order of 2 to move_plan::most_items items, by its rule.
struct move_rule {
  radices places;
  /// For any number of items up to the order's.
  std::function<void(const_row_span digits, row_span row)> to_row;
  /// The place in the row whose item a digit picks; nothing for sweeps.
  std::function<std::optional<std::size_t>(std::size_t digit)> place_settled_by;
};

/// Works out the moves from the rule, so no order is written twice. They take at most 130 kB.
std::unique_ptr<const kernels::move_plan> find_moves(const move_rule& order);

}  // namespace permdex::detail
