#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <span>

#include <permdex/detail/api.hpp>
#include <permdex/detail/small_buffer.hpp>
#include <permdex/space.hpp>

namespace permdex::detail {

struct walk_table;

/// Throws std::invalid_argument if elements of this many bytes cannot hold every position.
PERMDEX_API void check_element_size(const space& rows, std::size_t element_size);

/// For a caller that will surely read this many rows: builds first the table that they would earn.
PERMDEX_API void foresee_walk(const space& rows, std::size_t count);

/// Reads rows anywhere in a space, and steps rather than jumps when they lie near the last one
/// read.
class PERMDEX_API walker {
 public:
  /// The space must outlive the walker.
  explicit walker(const space& rows);
  walker() = default;

  /// Builds now the tables that a long read would otherwise allocate.
  void prepare() const;

  /// The rows must exist, and the element type must hold them.
  void read(const integer& first, rows_out out, std::size_t rows);

 private:
  void move_to(const integer& target);
  void read_forward(const integer& true_first, rows_out out, std::size_t rows);
  void read_by_steps(const integer& true_first, rows_out out, std::size_t rows);
  /// Returns how many of the rows a table for walks gave, from the first.
  std::size_t read_by_tables(const integer& true_first, bool forward, rows_out out,
                             std::size_t rows);
  /// The same for tails that prefixes share, which serve only the first rows after a jump.
  std::size_t read_by_shared_tails(const integer& true_first, rows_out out, std::size_t rows);
  /// Returns false, with nothing written, if no table has the rows.
  bool read_backward(const integer& first, rows_out out, std::size_t rows);
  void read_spaced(const integer& first, std::ptrdiff_t step, rows_out out, std::size_t rows);

  const selection* rows_ = nullptr;
  std::shared_ptr<const walk_table> table_;
  std::size_t served_ = 0;  // by tables for walks, which have not yet been told
  row_buffer state_;
  integer held_ = -1;  // the true index of the row in state_
  /// The true index that would go on from the last long read, and the rows since one did not.
  integer expected_ = -1;
  std::size_t since_jump_ = 0;
  /// The last row that shared tails gave, and the true index after it.
  row_buffer tail_row_;
  integer after_tail_ = -1;
};

/// The smaller of `most` and a count that is not negative.
inline std::size_t at_most(const integer& count, std::size_t most) {
  return count < most ? static_cast<std::size_t>(count.to_uint64()) : most;
}

/// Rows are made this much at a time, so that they stay in the first-level cache.
inline constexpr std::size_t block_bytes = 17'280;

inline std::size_t rows_per_block(std::size_t row_bytes) {
  return std::max<std::size_t>(1, block_bytes / std::max<std::size_t>(row_bytes, 1));
}

/// Elements past the end of a block that may be read, by whole vectors.
inline constexpr std::size_t block_padding = 64;

/// Hands `use(first_row, rows)` the rows [first, last) a block at a time, until it returns false.
template <position T, class Use>
bool for_each_block(const space& rows, integer first, const integer& last, Use&& use) {
  check_element_size(rows, sizeof(T));
  if (first >= last) return true;
  const std::size_t most = at_most(last - first, rows_per_block(rows.width() * sizeof(T)));
  small_buffer<T, 512> block((most * rows.width()) + block_padding);
  walker source(rows);
  // Blocks start small, in case the caller stops early.
  for (std::size_t wanted = std::min<std::size_t>(most, 32); first < last;
       wanted = std::min(most, 4 * wanted)) {
    const std::size_t size = at_most(last - first, wanted);
    source.read(first, block.data(), size);
    if (!use(static_cast<const T*>(block.data()), size)) return false;
    first += size;
  }
  return true;
}

}  // namespace permdex::detail
