#pragma once

#include <memory>

#include "counting/rule_set.hpp"
#include "numbering/numbering.hpp"

namespace permdex::detail {

/// The same rows. rank() takes one in any way that it may be written, and says which rule a bad one
/// breaks.
std::shared_ptr<const numbering> with_rule_checks(std::shared_ptr<const numbering> rows,
                                                  std::shared_ptr<const rule_set> rules);

}  // namespace permdex::detail
