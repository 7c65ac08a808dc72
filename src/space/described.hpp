#pragma once

#include <permdex/detail/row_stream.hpp>
#include <permdex/space.hpp>

#include "base/message.hpp"
#include "numbering/description.hpp"

namespace permdex::detail {

space make_space(description shape);
/// Of the whole space that these rows are from.
const description& description_of(const space& rows);
/// Counts if that takes only a moment, and says whether it has been counted.
bool counts_quickly(const space& rows);
/// For spaces that have no rows: the rules at fault, in words, or nothing if none is.
message why_empty(std::span<const space> parts);

}  // namespace permdex::detail
