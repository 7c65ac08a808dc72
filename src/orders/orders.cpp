// The table of orders.

#include "orders/orders.hpp"

#include <algorithm>
#include <array>
#include <string>

#include "base/errors.hpp"

namespace permdex {
namespace {

struct order_entry {
  std::string_view name;
  bool any_k;
  detail::order_factory* make;
};

/// In the sequence of the enumeration.
constexpr std::array table{
    order_entry{"lexicographic", true, detail::make_lexicographic},
    order_entry{"reverse-colex", false, detail::make_reverse_colex},
    order_entry{"swap-remove", true, detail::make_swap_remove},
    order_entry{"heap", false, detail::make_heap},
    order_entry{"plain-changes", false, detail::make_plain_changes},
    order_entry{"myrvold-ruskey", false, detail::make_myrvold_ruskey},
};

std::string names(bool only_any_k) {
  std::string list;
  for (const order_entry& entry : table) {
    if (entry.any_k || !only_any_k) list += detail::join(list.empty() ? "" : ", ", entry.name);
  }
  return list;
}

const order_entry& entry_for(order which) {
  const auto number = static_cast<std::size_t>(which);
  if (number >= table.size()) {
    detail::fail<std::invalid_argument>("order number ", number, " is not one of ", names(false));
  }
  return table[number];
}

}  // namespace

std::span<const order> all_orders() {
  static constexpr auto orders = [] {
    std::array<order, table.size()> all{};
    for (std::size_t i = 0; i < all.size(); ++i) all[i] = static_cast<order>(i);
    return all;
  }();
  return orders;
}

std::string_view order_name(order which) {
  return entry_for(which).name;
}

order parse_order(std::string_view name) {
  std::string hyphenated(name);
  std::ranges::replace(hyphenated, '_', '-');
  for (const order which : all_orders()) {
    if (order_name(which) == hyphenated) return which;
  }
  detail::fail<std::invalid_argument>(detail::quote(name), " is not an order: use one of ",
                                      names(false));
}

std::shared_ptr<const detail::numbering> detail::make_permutations(const description& shape) {
  const std::uint32_t n = shape.symbols();
  const std::size_t k = shape.width;
  const order_entry& entry = entry_for(shape.which);
  if (k < n && !entry.any_k) {
    fail<std::invalid_argument>("order ", entry.name, " needs all ", n, " items, but k is ", k,
                                ": the orders that allow any k are ", names(true));
  }
  return entry.make(n, k);
}

}  // namespace permdex
