#pragma once

#include <cstdint>
#include <memory>
#include <vector>

#include "diagram/decision_diagram.hpp"
#include "numbering/numbering.hpp"

namespace permdex::detail {

/// The rows that a diagram's paths spell, in lexicographic order. `supply` labelled its steps, and
/// has `copies` of each symbol. rank() refuses a row with no path, and does not say why.
std::shared_ptr<const numbering> make_diagram_numbering(decision_diagram diagram,
                                                        std::unique_ptr<const item_supply> supply,
                                                        std::vector<std::uint32_t> copies);

/// Where the diagram counts a symbol's copies as if they differed, it has each row this many times.
integer times_counted(const item_supply& supply, std::vector<std::uint32_t> copies);

}  // namespace permdex::detail
