#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include <permdex/detail/item_classes.hpp>

// Beside rank_groups, and with its arguments.
namespace permdex::detail {

using member_lists = std::span<const std::vector<std::uint32_t>>;

/// One row that shows these groups, whether or not the space has it. Throws std::invalid_argument
/// unless they hold each item once.
std::vector<std::uint32_t> row_of_groups(const space& rows, const item_classes* classes,
                                         member_lists groups);

/// How many rows show them, up to `most`. For a whole space that needs no count. Throws
/// std::invalid_argument, with the cause, if none does.
std::uint64_t count_groups(const space& rows, const item_classes* classes, member_lists groups,
                           std::uint64_t most);

}  // namespace permdex::detail
