#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <vector>

#include "numbering/numbering.hpp"

namespace permdex::detail {

/// Every symbol used as often as `counts` says; `total` is their sum.
std::shared_ptr<const numbering> make_distinct(std::vector<std::uint32_t> counts,
                                               std::size_t total);
/// k is less than the sum of the counts.
std::shared_ptr<const numbering> make_partial_distinct(std::vector<std::uint32_t> counts,
                                                       std::size_t k);
/// n is not 1.
std::shared_ptr<const numbering> make_derangements(std::uint32_t n);
std::shared_ptr<const numbering> make_circular(std::uint32_t n);
/// A space with no rows at all.
std::shared_ptr<const numbering> make_empty(std::uint32_t symbols, std::size_t width);

}  // namespace permdex::detail
