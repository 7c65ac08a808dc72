#pragma once

#include "subject.hpp"

namespace permdex::cli {

/// Warns if `rank` could not take text rows apart again.
void warn_if_unreadable(const subject& source, bool with_index);

}  // namespace permdex::cli
