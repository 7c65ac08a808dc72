#pragma once

#include <memory>

#include "numbering/description.hpp"
#include "numbering/numbering.hpp"

namespace permdex::detail {

/// The same rows, whose jumps go to ever quicker step tables as their time pays for those.
std::shared_ptr<const numbering> with_step_tables(std::shared_ptr<const numbering> rows,
                                                  description shape);

}  // namespace permdex::detail
