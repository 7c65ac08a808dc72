#pragma once

#include <array>
#include <atomic>
#include <cstddef>
#include <cstdint>
#include <span>
#include <string_view>

#include <permdex/detail/rows_ref.hpp>

#include "kernels/move_plan.hpp"
#include "kernels/suffix_plan.hpp"
#include "kernels/word_plan.hpp"

namespace permdex::detail::kernels {

/// Tables that a kernel reads are followed by this many readable bytes: one whole vector.
inline constexpr std::size_t padding = 64;

/// Rows that differ only in a window, which a table of slots fills from a few symbols.
struct stamp_job {
  const_row_span row;
  std::size_t window;
  std::size_t window_width;
  const std::uint8_t* slots;  // window_width a row, padded on both sides
  const_row_span symbols;
  std::size_t rows;
  std::size_t room;  // elements of the output that may be written; at least those of the rows
};

/// Rows of positions to be written as lines of one-byte items.
struct spell_job {
  const std::uint8_t* positions;  // padded
  std::size_t width;              // at least 1
  std::size_t rows;
  std::span<const std::uint8_t> letters;  // padded
  std::string_view separator;             // at most one byte
};

/// Some places of rows of bytes, to be written as columns.
struct transpose_job {
  const std::uint8_t* entries;  // padded
  std::size_t row_bytes;
  std::size_t places;
  std::size_t rows;
};

/// The most symbols that relabel and spell take: lanes are compared as signed bytes.
inline constexpr std::size_t most_symbols = 128;
/// The largest n and k that lift and lower take. Their time is quadratic in k.
inline constexpr std::size_t most_lift_items = 32'767;
inline constexpr std::size_t most_lift_width = 512;
/// unrank_lanes and rank_lanes take rows in multiples of this, as bytes with padding after them.
inline constexpr std::size_t lane_batch = 32;

/// Every kernel, compiled for one instruction set. None checks its input unless it says so.
struct kernel_set {
  std::string_view name;

  /// out[i] = symbols[slots[i]]; `symbols` is padded.
  void (*relabel)(std::span<const std::uint8_t> slots, std::span<const std::uint8_t> symbols,
                  rows_out out);
  void (*stamp)(const stamp_job& job, rows_out out);
  /// Writes rows that start as `row` does and end in one suffix after another, and perhaps
  /// suffix_plan::vector_bytes more. `row` is padded, and the suffixes are on both sides.
  void (*append)(const suffix_plan& plan, const std::uint8_t* row, const std::uint8_t* suffixes,
                 std::size_t rows, std::uint8_t* out);
  /// Returns the end of the text, and may write padding after it.
  char* (*spell)(const spell_job& job, char* out);

  /// Lexicographic digits to a row, and back.
  void (*lift)(const_row_span digits, row_span row);
  void (*lower)(const_row_span row, row_span digits);

  /// One lexicographic row. Ranking returns word_plan::no_rank for a row outside the space.
  void (*unrank_word)(const word_plan& plan, std::uint64_t index, rows_out row);
  std::uint64_t (*rank_word)(const word_plan& plan, rows_in row);

  /// The same for two words. Ranking returns false for a row outside the space.
  void (*unrank_two_words)(const two_word_plan& plan, uint128 index, rows_out row);
  bool (*rank_two_words)(const two_word_plan& plan, rows_in row, uint128& index);

  /// Many lexicographic rows. Ranking returns false if one is outside the space.
  void (*unrank_lanes)(const word_plan& plan, std::span<const std::uint64_t> indexes,
                       std::uint8_t* rows);
  bool (*rank_lanes)(const word_plan& plan, const std::uint8_t* rows,
                     std::span<std::uint64_t> indexes);

  /// Rows of another order, with an overhang after them: anywhere, consecutive, and back. Ranking
  /// returns false if one is outside the space.
  void (*unrank_moves)(const move_plan& plan, std::span<const std::uint64_t> indexes,
                       std::uint8_t* rows);
  void (*fill_moves)(const move_plan& plan, std::uint64_t first, bool forward, std::size_t rows,
                     std::uint8_t* out);
  bool (*rank_moves)(const move_plan& plan, const std::uint8_t* rows,
                     std::span<std::uint64_t> indexes);

  /// Adds to each half, within `bits`, a keyed hash of the other.
  void (*scramble)(std::uint64_t key, std::size_t bits, const std::uint64_t* others,
                   std::uint64_t* halves, std::size_t size);

  /// Writes the columns `stride` bytes apart, and nothing between them.
  void (*transpose)(const transpose_job& job, std::uint8_t* out, std::size_t stride);

  /// As `unrank_word`, for a caller with plain code of its own: the plain twin returns false and
  /// writes nothing.
  bool (*try_unrank_bytes)(const word_plan& plan, std::uint64_t index, std::uint8_t* row);
};

/// The twins in ordinary C++, for any CPU.
const kernel_set& plain();

/// The sets that this CPU can run, best first. The last is plain().
std::span<const kernel_set> available();

/// The best set, or the one that the environment variable PERMDEX_ISA names.
const kernel_set& choose();

/// Tests and benchmarks store a set here to force it.
inline std::atomic<const kernel_set*> chosen = nullptr;

[[gnu::always_inline]] inline const kernel_set& active() {
  const kernel_set* set = chosen.load(std::memory_order_acquire);
  return set != nullptr ? *set : choose();
}

}  // namespace permdex::detail::kernels
