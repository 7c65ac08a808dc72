#pragma once

#include "input/items/item_table.hpp"
#include "internal/internal.hpp"
#include "terminal/streams.hpp"
#include "usage/options.hpp"

// Words on standard error for commands that are valid, but probably not what was meant.
namespace permdex::cli {

void hint_at_surprises(const options& given, const internal::family& kind);

void hint_at_rules(const options& given, std::span<const rule> rules,
                   const internal::description& shape);

/// For a family in which equal items count separately. Only a terminal gets this one, since a
/// script may well mean it.
void hint_at_equal_items(const internal::family& kind, const std::vector<item_table>& lists);

}  // namespace permdex::cli
