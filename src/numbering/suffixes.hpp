#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

#include <permdex/detail/rows_ref.hpp>

#include "kernels/kernels.hpp"

// In lexicographic order, a run of rows that share a prefix is often a stretch of one stored table
// of suffixes. That serves rows whose entries fit bytes.
namespace permdex::detail {

/// Writes `rows` rows by the append kernel in any element type. `room` elements may be written.
void append_suffixes(const kernels::suffix_plan& plan, const std::uint8_t* row,
                     const std::uint8_t* suffixes, std::size_t rows, rows_out out,
                     std::size_t room);

class suffix_table {
 public:
  /// Small enough to stay in the second-level cache.
  static constexpr std::size_t most_bytes = 70'000;
  static constexpr std::size_t most_row_width = 1'024;
  static constexpr std::size_t most_suffix_width = kernels::suffix_plan::vector_bytes;

  static bool serves(std::uint32_t symbols, std::size_t width) {
    return symbols <= 256 && width > 0 && width <= most_row_width;
  }

  suffix_table(std::size_t row_width, std::size_t suffix_width);

  void append(const_row_span suffix);

  [[nodiscard]] std::size_t suffix_width() const { return suffix_width_; }
  [[nodiscard]] std::size_t size() const { return size_; }

  /// Writes `rows` rows, which are `row` with the suffixes from number `first` on, and leaves the
  /// last of them in `row`.
  void write(row_span row, std::size_t first, std::size_t rows, rows_out out,
             std::size_t room) const;

 private:
  std::size_t suffix_width_;
  kernels::suffix_plan plan_;
  std::size_t size_ = 0;
  std::vector<std::uint8_t> entries_;
};

/// stepper::walk for a numbering whose state is its row, and whose every run of rows with one
/// prefix goes to the end of the table. `number_of(row)` finds a row's suffix there.
template <class Stepper, class NumberOf>
void walk_suffixes(const Stepper& steps, const suffix_table& table, row_span row, rows_out out,
                   std::size_t rows, NumberOf number_of) {
  for (;; steps.step(row, true)) {
    const std::size_t first = number_of(row);
    const std::size_t taken = std::min(rows, table.size() - first);
    table.write(row, first, taken, out, rows * row.size());
    rows -= taken;
    if (rows == 0) return;
    out = out + (taken * row.size());
  }
}

}  // namespace permdex::detail
