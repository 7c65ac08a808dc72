#pragma once

#include <vector>

#include <permdex/questions.hpp>

#include "numbering/description.hpp"

namespace permdex::detail {

/// For a description whose last rule is a statistic. Throws std::length_error past the limits.
std::vector<value_count> count_by_value(const description& shape);

}  // namespace permdex::detail
