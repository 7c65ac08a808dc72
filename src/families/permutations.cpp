// k of n items in a row. Each order numbers them in a file of its own.

#include "automaton/supplies.hpp"
#include "families/table.hpp"
#include "orders/orders.hpp"

namespace permdex::detail {

constexpr family permutations_family{.name = "permutations",
                                     .make = make_permutations,
                                     .supply = make_limited_supply,
                                     .by_value = &distinct_family,
                                     .picks_freely = true,
                                     .has_orders = true,
                                     .is_tree_of_picks = true,
                                     .is_quick = true};

}  // namespace permdex::detail
