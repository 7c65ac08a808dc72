#pragma once

#include <memory>

#include "numbering/description.hpp"
#include "numbering/numbering.hpp"

namespace permdex::detail {

/// Tables need lexicographic order, and short rows of bytes.
bool can_have_tables(const description& shape);

/// The same rows, which a jump table or a step table takes over once they have been used enough.
/// `rows` is the plain twin, and is returned as it is if neither could serve.
std::shared_ptr<const numbering> with_jump_table(std::shared_ptr<const numbering> rows,
                                                 const description& shape);

}  // namespace permdex::detail
