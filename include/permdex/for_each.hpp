#pragma once

#include <algorithm>
#include <array>
#include <chrono>
#include <cstddef>
#include <cstdint>
#include <cstring>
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

inline constexpr std::size_t tail_size = 4;

/// Consecutive rows mostly differ in their last few entries. In a copy of which only those change,
/// the compiler can see that, and moves a visitor's work on the rest out of the loop.
template <std::size_t Width, class T, class Visit>
[[gnu::noinline]] bool visit_tails(const T* __restrict row, std::size_t rows, Visit& visit) {
  constexpr std::size_t head = Width - tail_size;
  for (const T* end = row + (rows * Width); row != end;) {
    const T* first = row;
    std::array<T, Width> copy;
    for (std::size_t place = 0; place < head; ++place) copy[place] = row[place];
    do {
      for (std::size_t place = head; place < Width; ++place) copy[place] = row[place];
      if (!goes_on(visit, std::span<const T, Width>{copy})) return false;
      row += Width;
    } while (row != end && std::memcmp(row, first, head * sizeof(T)) == 0);
  }
  return true;
}

/// Runs whichever of two loops with one result is the quicker for a visitor, which only a trial
/// shows.
class quicker_loop {
 public:
  template <class First, class Second>
  bool run(std::size_t rows, First first, Second second) {
    const std::size_t turn = turns_++ % turns_between_trials;
    if (turn >= trials) return best_[0] <= best_[1] ? first() : second();
    if (turn == 0) best_.fill(clock::duration::max());
    const clock::time_point start = clock::now();
    const bool goes_on = turn % 2 == 0 ? first() : second();
    best_[turn % 2] = std::min<clock::duration>(
        best_[turn % 2], (clock::now() - start) * 1'024 / static_cast<std::int64_t>(rows));
    return goes_on;
  }

 private:
  using clock = std::chrono::steady_clock;
  static constexpr std::size_t trials = 8;
  static constexpr std::size_t turns_between_trials = 2'048;

  std::size_t turns_ = 0;
  std::array<clock::duration, 2> best_{};
};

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
  if constexpr (Width >= 7 && Width <= 20) {
    detail::quicker_loop loops;
    return detail::for_each_block<T>(rows, [&](const T* block, std::size_t size) {
      return loops.run(
          size, [&] { return detail::visit_block<Width>(block, size, Width, visit); },
          [&] { return detail::visit_tails<Width>(block, size, visit); });
    });
  } else {
    return detail::for_each_block<T>(rows, [&](const T* block, std::size_t size) {
      return detail::visit_block<Width>(block, size, Width, visit);
    });
  }
}

}  // namespace permdex
