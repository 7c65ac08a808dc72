#pragma once

#include "numbering/description.hpp"

namespace permdex::detail {

/// A space with no rows at all.
numbering_factory make_empty;

}  // namespace permdex::detail
