#pragma once

#include <permdex/rounds.hpp>

#include "rounds/levels.hpp"

namespace permdex::detail {

/// permdex::rounds, for an interface whose messages name the items.
schedule<std::vector<std::uint32_t>> make_rounds(const space& rows, const integer& m,
                                                 const round_options& options, word_source words,
                                                 const item_namer& name_of);

}  // namespace permdex::detail
