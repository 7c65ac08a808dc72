#pragma once

#include <cstdint>
#include <vector>

#include "automaton/budget.hpp"
#include "base/whole_range.hpp"
#include "local_search/dice.hpp"
#include "rules/setting.hpp"

namespace permdex::detail {

/// Draws orders of all the items whose cycles have lengths in a range, a cycle at a time. They are
/// uniform to about one part in a billion for each cycle.
class cycle_drawer {
 public:
  /// There must be such an order. Throws over_budget.
  cycle_drawer(std::size_t items, whole_range lengths, budget limit);

  void draw(const given_list& list, dice& luck, row_span row) const;

 private:
  /// Far too small for a word, and a double would differ by platform.
  struct share {
    std::uint64_t digits = 0;
    std::int64_t exponent = INT32_MIN;
  };

  /// For each length from the least that the first cycle of so many items can have, the share of
  /// orders of the others. They are in proportion, as multiples of 2 to the power that it returns.
  std::int64_t weigh_lengths(std::size_t items, std::vector<std::uint64_t>& weights) const;

  whole_range lengths_;
  /// For each number of items, the share of their orders that have such cycles.
  std::vector<share> shares_;
};

}  // namespace permdex::detail
