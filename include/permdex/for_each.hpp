#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <type_traits>
#include <utility>

#include <permdex/detail/api.hpp>
#include <permdex/detail/row_stream.hpp>
#include <permdex/space.hpp>

namespace permdex {

namespace detail {

/// Calls a visitor, and says whether to go on: one that returns nothing never stops.
template <class Visit, class... Arguments>
[[gnu::always_inline]] inline bool goes_on(Visit& visit, Arguments&&... arguments) {
  if constexpr (std::is_void_v<std::invoke_result_t<Visit&, Arguments...>>) {
    visit(std::forward<Arguments>(arguments)...);
    return true;
  } else {
    return static_cast<bool>(visit(std::forward<Arguments>(arguments)...));
  }
}

// The promise that nothing else points into the block lets the compiler keep a visitor's totals in
// registers; bytes could otherwise alias them.
template <std::size_t Width = std::dynamic_extent, class T, class Visit>
[[gnu::noinline]] bool visit_block(const T* __restrict row, std::size_t rows, std::size_t width,
                                   Visit& visit) {
#pragma GCC unroll 4
  for (; rows > 0; --rows, row += Width == std::dynamic_extent ? width : Width) {
    if (!goes_on(visit, std::span<const T, Width>{row, width})) return false;
  }
  return true;
}

/// Throws std::invalid_argument unless rows have this many entries.
PERMDEX_API void check_width(const space& rows, std::size_t width);

}  // namespace detail

/// Calls `visit(std::span<const T>)` on each row in order. The span is good only during the call.
/// The visitor may return false to stop, and then so does this.
template <position T = std::uint32_t, class Visit>
bool for_each(const space& rows, Visit&& visit) {
  const std::size_t width = rows.width();
  return detail::for_each_block<T>(rows, [&](const T* block, std::size_t size) {
    return detail::visit_block(block, size, width, visit);
  });
}

/// The same with `std::span<const T, Width>`, so that the visitor's loops can unroll.
template <position T, std::size_t Width, class Visit>
bool for_each(const space& rows, Visit&& visit) {
  detail::check_width(rows, Width);
  return detail::for_each_block<T>(rows, [&](const T* block, std::size_t size) {
    return detail::visit_block<Width>(block, size, Width, visit);
  });
}

}  // namespace permdex
