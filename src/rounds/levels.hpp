#pragma once

#include <cstdint>
#include <functional>
#include <string>

#include "numbering/description.hpp"
#include "rounds/meetings.hpp"

// How often each meeting should happen, and words for when they do not.
namespace permdex::detail {

/// How a message shows an item.
using item_namer = std::function<std::string(std::uint32_t item)>;

/// Sets the level for m more rounds than the table holds. Returns why no rounds can be balanced, if
/// arithmetic shows that, and otherwise nothing.
std::string find_level(meeting_table& table, const description& shape, std::uint64_t m,
                       const item_namer& name_of);

/// An item that has missed some rounds cannot catch up, so its rarest meetings count as the
/// others'.
void credit_newcomers(meeting_table& table, const std::vector<bool>& is_new);

/// Sets the level for m more rounds, such that they cost nothing if they share turns as evenly as
/// the earlier rounds allow.
void level_turns(meeting_table& table, std::uint64_t in_a_round, std::uint64_t m);

/// Nothing if the meetings are balanced.
std::string describe_repeats(const meeting_table& table, const item_namer& name_of);

}  // namespace permdex::detail
