#pragma once

#include <algorithm>
#include <array>
#include <cstring>

#include "kernels/byte_rows.hpp"
#include "numbering/blocks.hpp"
#include "orders/digit_order.hpp"

namespace permdex::detail {

/// An order whose last digit makes each row of a sweep from one row with a few moves of bytes.
///
/// `Sweep` has begin(row, digits), for the sweep that a state is in; write(digit, out, copy), where
/// `copy(to, from)` moves at least a row of bytes; lead_in(out, copy), for what the first of some
/// rows lacks from the one before; and next(digits), which moves both on to the next sweep, or
/// returns false if it has no quick way.
template <class Sweep>
class swept_order : public digit_order {
 public:
  void walk(row_span state, rows_out out, std::size_t rows) const final {
    if (rows < least_block_rows || width() < 4 || width() > most_items)
      return stepper::walk(state, out, rows);
    constexpr std::size_t piece_rows = kernels::scratch_size / most_items;
    out.visit([&]<class T>(T* data) {
      // Copies run past their row, so the last rows go by way of scratch space.
      std::array<std::uint8_t, kernels::scratch_size + (2 * most_items)> scratch;
      const std::size_t spare = (2 * most_items / width()) + 1;
      for (std::size_t done = 0; done < rows;) {
        if (done > 0) step(state, true);
        const bool is_direct = sizeof(T) == 1 && rows - done > spare;
        const std::size_t size = is_direct
                                     ? rows - done - spare
                                     : std::min(rows - done, piece_rows * most_items / width());
        T* next = data + (done * width());
        write(state, is_direct ? reinterpret_cast<std::uint8_t*>(next) : scratch.data(), size);
        if (!is_direct) std::copy_n(scratch.data(), size * width(), next);
        done += size;
      }
    });
  }

 protected:
  static constexpr std::size_t most_items = Sweep::most_items;

  using digit_order::digit_order;

 private:
  void write(row_span state, std::uint8_t* out, std::size_t rows) const {
    width() <= 32 ? write_with<32>(state, out, rows) : write_with<most_items>(state, out, rows);
  }

  template <std::size_t Bytes>
  void write_with(row_span state, std::uint8_t* out, std::size_t rows) const {
    const auto copy = [](std::uint8_t* to, const std::uint8_t* from) {
      std::memcpy(to, from, Bytes);
    };
    const std::size_t n = width();
    const row_span digits = state.subspan(n);
    Sweep sweep;
    for (sweep.begin(state.first(n), digits);;) {
      const std::size_t end = std::min(n, digits[n - 1] + rows);
      sweep.lead_in(out, copy);
      for (std::size_t digit = digits[n - 1]; digit < end; ++digit, out += n)
        sweep.write(digit, out, copy);
      rows -= end - digits[n - 1];
      digits[n - 1] = static_cast<std::uint32_t>(end - 1);
      if (rows > 0 && sweep.next(digits)) continue;
      std::copy_n(out - n, n, state.begin());
      if (rows == 0) return;
      step(state, true);
      sweep.begin(state.first(n), digits);
    }
  }
};

}  // namespace permdex::detail
