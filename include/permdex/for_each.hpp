#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <type_traits>

#include <permdex/detail/walker.hpp>
#include <permdex/space.hpp>

namespace permdex {

namespace detail {

/// Calls a visitor, and says whether to go on: one that returns nothing never stops.
template <class Visit, class T>
bool goes_on(Visit& visit, std::span<const T> row) {
  if constexpr (std::is_void_v<std::invoke_result_t<Visit&, std::span<const T>>>) {
    visit(row);
    return true;
  } else {
    return static_cast<bool>(visit(row));
  }
}

// The promise that nothing else points into the block lets the compiler keep a visitor's totals in
// registers; bytes could otherwise alias them.
template <class T, class Visit>
[[gnu::noinline]] bool visit_block(const T* __restrict row, std::size_t rows, std::size_t width,
                                   Visit& visit) {
  for (; rows > 0; --rows, row += width) {
    if (!goes_on(visit, std::span<const T>{row, width})) return false;
  }
  return true;
}

}  // namespace detail

/// Calls `visit(std::span<const T>)` on each row in order. The span is good only during the call.
/// The visitor may return false to stop, and then so does this.
template <position T = std::uint32_t, class Visit>
bool for_each(const space& rows, Visit&& visit) {
  const std::size_t width = rows.width();
  return detail::for_each_block<T>(rows, 0, rows.count(), [&](const T* block, std::size_t size) {
    return detail::visit_block(block, size, width, visit);
  });
}

}  // namespace permdex
