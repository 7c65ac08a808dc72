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

/// The work that building their graph took, or 0 if these are other rows.
std::uint64_t steps_of_own_graph(const numbering& rows);

}  // namespace permdex::detail
