#pragma once

#include <memory>
#include <optional>
#include <span>
#include <string_view>
#include <vector>

#include <permdex/integer.hpp>

#include "numbering/description.hpp"

namespace permdex::detail {

// Each is defined in the file of its name, or with its relatives.
extern const family permutations_family, distinct_family, derangements_family,
    distinct_derangements_family, circular_family, product_family, with_replacement_family,
    combinations_family, combinations_with_replacement_family, distinct_combinations_family,
    groups_family;

std::span<const family* const> all_families();

/// Throws std::invalid_argument if there is none.
const family& family_named(std::string_view name);

/// Checks k, which is by default all the items, and the order.
description describe(const family& kind, std::vector<std::uint32_t> sizes,
                     const std::optional<integer>& k, order which = order::lexicographic);

/// Throws std::invalid_argument if the items cannot be split so.
description describe_groups(const integer& items, const group_options& options);

/// Whether there are too few for even one row.
bool lacks_items(const description& shape);

/// Of the family alone: any rules are for a later layer. It must have a numbering of its own.
std::shared_ptr<const numbering> make_numbering(const description& shape);

}  // namespace permdex::detail
