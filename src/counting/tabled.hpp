#pragma once

#include <memory>

#include "numbering/description.hpp"
#include "numbering/numbering.hpp"

namespace permdex::detail {

/// The same rows, which a jump table takes over once they have been used enough. `rows` is the
/// plain twin, and is returned as it is if no table could serve: that needs lexicographic order, a
/// count that fits a word, and short rows of bytes.
std::shared_ptr<const numbering> with_jump_table(std::shared_ptr<const numbering> rows,
                                                 const description& shape);

}  // namespace permdex::detail
