// From the user's sizes to a numbering.

#include <algorithm>
#include <numeric>

#include <permdex/limits.hpp>
#include <permdex/space.hpp>

#include "base/errors.hpp"
#include "families/families.hpp"
#include "orders/orders.hpp"
#include "space/selection.hpp"

namespace permdex {

using detail::checked_items;
using detail::checked_size;
using detail::selection;

namespace {

/// A k past the number of items makes no rows, so no limit on their width applies to it.
std::size_t checked_k(const integer& k, std::uint64_t items) {
  const std::size_t width = checked_size("k", k, SIZE_MAX / sizeof(std::uint32_t));
  return width > items ? width : detail::checked_width(width);
}

}  // namespace

void detail::symbol_counts::append(const integer& count) {
  values.push_back(
      static_cast<std::uint32_t>(checked_size("a symbol's count", count, limits::items)));
  total = checked_items(total + count);
}

space::space(selection rows) : rows_(std::make_shared<const selection>(std::move(rows))) {}

space space::permutations(const integer& n, const integer& k, order which) {
  const std::uint32_t items = checked_items(n);
  const std::size_t width = checked_k(k, items);
  return space(selection(width > items ? detail::make_empty(items, width)
                                       : detail::make_order(which, items, width)));
}

space space::permutations(const integer& n, order which) {
  return permutations(n, n, which);
}

space space::distinct(const detail::symbol_counts& counts, const integer& k) {
  const std::uint32_t symbols = checked_items(counts.values.size());
  const std::size_t width = checked_k(k, counts.total);
  if (width > counts.total) return space(selection(detail::make_empty(symbols, width)));
  if (width == counts.total) return space(selection(detail::make_distinct(counts.values, width)));
  detail::check_limit("k for part of a multiset", width, limits::partial_distinct_width);
  return space(selection(detail::make_partial_distinct(counts.values, width)));
}

space space::distinct(const detail::symbol_counts& counts) {
  return distinct(counts, counts.total);
}

space space::derangements(const integer& n) {
  const auto items = detail::checked_width(checked_items(n));
  return space(selection(items == 1 ? detail::make_empty(1, 1) : detail::make_derangements(items)));
}

space space::circular(const integer& n) {
  const auto items = detail::checked_width(checked_items(n));
  return space(selection(detail::make_circular(items)));
}

}  // namespace permdex
