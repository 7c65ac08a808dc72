#pragma once

#include <string>

#include <permdex/detail/row_stream.hpp>
#include <permdex/space.hpp>

#include "numbering/description.hpp"

namespace permdex::detail {

space make_space(description shape);
/// Of the whole space that these rows are from.
const description& description_of(const space& rows);
/// Counts if that takes only a moment, and says whether it has been counted.
bool counts_quickly(const space& rows);
/// Why it has no rows, if that is plain from one rule, and otherwise nothing.
std::string disproof_of(const space& rows);

}  // namespace permdex::detail
