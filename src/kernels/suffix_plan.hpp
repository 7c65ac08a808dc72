#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>

namespace permdex::detail::kernels {

/// The constants for rows of bytes that share a prefix and take their ends from a table. One vector
/// holds as many whole rows as fit, or else the end of one.
struct suffix_plan {
  static constexpr std::size_t vector_bytes = 16;
  /// In a shuffle, gives zero.
  static constexpr std::uint8_t nothing = 0x80;

  /// A suffix has 1 to vector_bytes entries, and the next starts `gap` bytes after its start: that
  /// is no less than its width, or for a table read backward no more than minus that.
  suffix_plan(std::size_t row_width, std::size_t suffix_width, std::ptrdiff_t gap)
      : width(row_width),
        prefix_width(row_width - suffix_width),
        stride(gap),
        vector_start(row_width - std::min(row_width, vector_bytes)),
        vector_rows(std::max<std::size_t>(
            vector_bytes / std::max(row_width, static_cast<std::size_t>(std::max(gap, -gap))), 1)),
        load_offset(std::min<std::ptrdiff_t>(gap, 0) *
                    static_cast<std::ptrdiff_t>(vector_rows - 1)) {
    for (std::size_t lane = 0, r = 0, place = vector_start; lane < vector_bytes; ++lane, ++place) {
      if (place == width) {
        place = 0;
        ++r;
      }
      const bool in_suffix = place >= prefix_width && r < vector_rows;
      const std::ptrdiff_t start = (stride * static_cast<std::ptrdiff_t>(r)) - load_offset;
      from_row[lane] = in_suffix ? nothing : static_cast<std::uint8_t>(place - vector_start);
      from_suffixes[lane] =
          in_suffix
              ? static_cast<std::uint8_t>(static_cast<std::size_t>(start) + place - prefix_width)
              : nothing;
    }
  }

  std::size_t width;
  std::size_t prefix_width;
  std::ptrdiff_t stride;
  std::size_t vector_start;
  std::size_t vector_rows;
  std::ptrdiff_t load_offset;
  std::array<std::uint8_t, vector_bytes> from_row{};
  std::array<std::uint8_t, vector_bytes> from_suffixes{};
};

}  // namespace permdex::detail::kernels
