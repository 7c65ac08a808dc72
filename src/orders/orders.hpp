#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>

#include <permdex/order.hpp>

#include "numbering/description.hpp"
#include "numbering/numbering.hpp"

namespace permdex::detail {

/// Each takes k <= n; one that does not allow every k takes only k = n.
using order_factory = std::shared_ptr<const numbering>(std::uint32_t n, std::size_t k);

order_factory make_lexicographic;
order_factory make_reverse_colex;
order_factory make_swap_remove;
order_factory make_heap;
order_factory make_plain_changes;
order_factory make_myrvold_ruskey;

/// Throws std::invalid_argument if the order does not allow k < n and k is.
numbering_factory make_permutations;

}  // namespace permdex::detail
