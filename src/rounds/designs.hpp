#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "local_search/dice.hpp"
#include "numbering/description.hpp"
#include "rounds/meetings.hpp"

// Rounds that are known outright, with the items shuffled into them.
namespace permdex::detail {

using row_list = std::vector<std::vector<std::uint32_t>>;

std::vector<std::uint32_t> in_any_order(std::uint32_t size, dice& luck);

/// Whether it is pairs with no rules, and at most one item that rests.
bool is_league(const description& shape);

/// For a space with no rules: rounds in which each meeting happens equally often, or none if no
/// such design is known. As far as can be, each end of the list is balanced too.
row_list known_design(const description& shape, bool of_neighbours, dice& luck);

/// A row whose every place has an item that it has had least often, if there is one. For
/// permutations and derangements there always is, so these rows make Latin squares. It favours
/// items with few duties, if those are counted.
std::optional<std::vector<std::uint32_t>> least_used_places(const meeting_table& places,
                                                            const meeting_table* duties,
                                                            dice& luck);

}  // namespace permdex::detail
