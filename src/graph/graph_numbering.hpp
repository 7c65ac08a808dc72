#pragma once

#include <cstdint>
#include <memory>
#include <vector>

#include "graph/counted_graph.hpp"
#include "numbering/numbering.hpp"

namespace permdex::detail {

/// The rows that a graph's paths spell, in lexicographic order. `supply` labelled its steps, and
/// has `copies` of each symbol. rank() refuses a row with no path, and does not say why.
std::shared_ptr<const numbering> make_graph_numbering(counted_graph graph,
                                                      std::unique_ptr<const stock> supply,
                                                      std::vector<std::uint32_t> copies);

}  // namespace permdex::detail
