#pragma once

#include <memory>
#include <optional>
#include <span>
#include <string_view>
#include <vector>

#include <permdex/integer.hpp>

#include "numbering/description.hpp"

namespace permdex::detail {

std::span<const family> all_families();

/// Throws std::invalid_argument if there is none.
const family& family_named(std::string_view name);

/// Checks k, which is by default all the items, and the order.
description describe(const family& kind, std::vector<std::uint32_t> sizes,
                     const std::optional<integer>& k, order which = order::lexicographic);

/// Whether there are too few for even one row.
bool lacks_items(const description& shape);

/// The family with such sizes that picks items as this one does, with no more conditions.
const family& plain_family(const family& kind, family::sized_by sizes);

/// Of the family alone: any rules, and a multiset's derangement, are for a later layer.
std::shared_ptr<const numbering> make_numbering(const description& shape);

}  // namespace permdex::detail
