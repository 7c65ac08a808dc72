#pragma once

#include <cstdint>
#include <span>
#include <string_view>

#include <permdex/detail/api.hpp>

namespace permdex {

/// How permutations are numbered. Only `lexicographic` and `swap_remove` allow k < n.
enum class order : std::uint8_t {
  lexicographic,
  reverse_colex,
  swap_remove,
  heap,
  plain_changes,
  myrvold_ruskey,
};

/// Every order, in the sequence above.
[[nodiscard]] PERMDEX_API std::span<const order> all_orders();

/// Its name in every interface, such as "reverse-colex".
[[nodiscard]] PERMDEX_API std::string_view order_name(order which);

/// The order with that name, in which `_` may stand for `-`. Throws std::invalid_argument if none.
[[nodiscard]] PERMDEX_API order parse_order(std::string_view name);

}  // namespace permdex
