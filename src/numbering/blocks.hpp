#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <vector>

#include <permdex/detail/rows_ref.hpp>

#include "kernels/kernels.hpp"
#include "numbering/jobs.hpp"

// Over a run of consecutive rows, most orders move only a few symbols in a small window, and they
// move them the same way in run after run. A pattern records that way once; a block is one run.
namespace permdex::detail {

/// Rows of slots: small numbers that stand for a block's symbols.
class pattern {
 public:
  pattern() = default;
  explicit pattern(std::size_t width);

  void append(const_row_span slots);

  /// The same moves as whole rows, with the window at `window`: its slots are raised by that much,
  /// and each place outside it has its own number as its slot.
  [[nodiscard]] pattern widened(std::size_t row_width, std::size_t window) const;

  [[nodiscard]] std::size_t width() const { return width_; }
  [[nodiscard]] std::size_t rows() const { return rows_; }
  [[nodiscard]] const std::uint8_t* row(std::size_t r) const {
    return &slots_[kernels::padding + (r * width_)];
  }

 private:
  std::size_t width_ = 0;
  std::size_t rows_ = 0;
  std::vector<std::uint8_t> slots_;
};

struct block {
  static constexpr std::size_t most_symbols = 256;
  /// Of a pattern that is appended.
  static constexpr std::size_t most_suffix_bytes = 16'384;

  const pattern* moves = nullptr;
  /// `moves` widened, if there are few enough symbols to shuffle whole rows.
  const pattern* whole_rows = nullptr;
  /// Or, if the window ends the row and its symbols can be shuffled, how to append it.
  const kernels::suffix_plan* suffixes = nullptr;
  std::size_t window = 0;
  /// The pattern rows that are left of this block: `first` is the one that the state is at.
  std::size_t first = 0;
  std::size_t end = 0;
  std::size_t symbol_count = 0;
  std::array<std::uint32_t, most_symbols> symbols;

  /// For a lexicographic pattern with ascending symbols: sets `first` and `end` for this row.
  void locate(const_row_span row);
  /// Writes the window of pattern row `r` into a row.
  void show(std::size_t r, row_span row) const;
  /// Writes `rows` rows that are like `row` outside the window. `room` elements may be written.
  void write(const_row_span row, std::size_t rows, rows_out out, std::size_t room) const;
};

/// Fewer rows than this are quicker to step through than to set up a block for.
inline constexpr std::size_t least_block_rows = 12;

/// stepper::walk by blocks. `find(block&)` describes the block that the state is in, `move(block,
/// r)` moves the state to its pattern row r, and `advance()` steps it into the next block.
template <class Find, class Move, class Advance>
void walk_blocks(const_row_span row, rows_out out, std::size_t rows, Find find, Move move,
                 Advance advance) {
  block run;
  for (;;) {
    find(run);
    const std::size_t taken = std::min(run.end - run.first, rows);
    run.write(row, taken, out, rows * row.size());
    move(run, run.first + taken - 1);
    rows -= taken;
    if (rows == 0) return;
    out = out + (taken * row.size());
    advance();
  }
}

/// The same for a numbering whose state is only its row.
template <class Find>
void walk_row_blocks(const stepper& whole, row_span row, rows_out out, std::size_t rows,
                     Find find) {
  if (rows < least_block_rows) return whole.stepper::walk(row, out, rows);
  walk_blocks(
      row, out, rows, find, [&](const block& run, std::size_t r) { run.show(r, row); },
      [&] { whole.step(row, true); });
}

}  // namespace permdex::detail
