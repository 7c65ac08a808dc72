#pragma once

#include <permdex/space.hpp>

#include "numbering/description.hpp"

namespace permdex::detail {

space make_space(description shape);
/// Of the whole space that these rows are from.
const description& description_of(const space& rows);
/// False until a space with rules has been counted, which can take seconds.
bool is_counted(const space& rows);

}  // namespace permdex::detail
