#pragma once

#include <span>
#include <vector>

#include "base/message.hpp"
#include "numbering/description.hpp"

namespace permdex::detail {

/// Words for those of these rules that mean what they say, but probably not what was meant.
std::vector<message> surprises_in(std::span<const rule> rules, const description& shape);

}  // namespace permdex::detail
