#pragma once

#include <cstdint>
#include <memory>
#include <vector>

#include "counting/model/rule_set.hpp"
#include "numbering/description.hpp"
#include "numbering/numbering.hpp"

// Spaces with rules that need no diagram. Each one's rank() refuses a row outside it, but the
// caller must say why.
namespace permdex::detail {

/// A family that is not sorted, with no conditions of its own, and with some places pinned.
std::shared_ptr<const numbering> make_pinned(const description& plain, const pin_map& pins);

/// Every ordering of `row` that moves each entry only among the places of its block. Blocks are
/// numbered by their first places.
std::shared_ptr<const numbering> make_blocked(std::uint32_t symbols,
                                              const std::vector<std::uint32_t>& row,
                                              std::vector<std::uint32_t> block_of_place);

/// The rows of one parity. The base has two or more, and each of its places picks from what is left
/// of a block of different items.
std::shared_ptr<const numbering> make_one_parity(std::shared_ptr<const numbering> base, bool odd);

/// k of n, with the first entry less than the last; k is 2 or more.
std::shared_ptr<const numbering> make_unmirrored(std::uint32_t n, std::size_t k);

/// The rows of `inner` with these entries put in among them. Where `skips_pins` is set, the inner
/// symbols stand for those that are not pinned.
std::shared_ptr<const numbering> insert_pins(std::shared_ptr<const numbering> inner,
                                             const pin_map& pins, std::uint32_t symbols,
                                             bool skips_pins);

}  // namespace permdex::detail
