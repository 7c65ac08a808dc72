#pragma once

#include "numbering/description.hpp"

namespace permdex::detail {

/// A space with no rows at all.
numbering_factory make_empty;
/// For groups that leave items over. Whatever is asked of it, it says so.
numbering_factory make_left_over;

}  // namespace permdex::detail
