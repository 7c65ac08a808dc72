#pragma once

#include <permdex/space.hpp>

#include "numbering/description.hpp"

namespace permdex::detail {

space make_space(description shape);

}  // namespace permdex::detail
