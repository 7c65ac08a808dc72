#pragma once

#include <permdex/rounds.hpp>

#include "rounds/levels.hpp"

namespace permdex::detail {

struct made_rounds : schedule<std::vector<std::uint32_t>> {
  /// Balanced meetings happen this many times, or one fewer.
  std::int32_t level = 1;
  /// Empty unless turns could not be shared evenly.
  std::string uneven_turns{};
};

/// permdex::rounds, for an interface whose messages name the items.
made_rounds make_rounds(const space& rows, const integer& m, const round_options& options,
                        word_source words, const item_namer& name_of);

/// Such as "places,neighbours", in any letter case. Throws std::invalid_argument.
balance balance_named(std::string_view words);

}  // namespace permdex::detail
