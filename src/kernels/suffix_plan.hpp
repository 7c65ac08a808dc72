#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>

namespace permdex::detail::kernels {

/// The constants for rows of bytes that share a prefix and take their ends from a table.
struct suffix_plan {
  /// What one shuffle reaches.
  static constexpr std::size_t vector_bytes = 16;
  /// In a shuffle, gives zero.
  static constexpr std::uint8_t nothing = 0x80;

  /// A vector of this many bytes holds as many whole rows as fit, or else the end of one.
  template <std::size_t Bytes>
  struct layout {
    explicit layout(const suffix_plan& plan)
        : rows(std::max<std::size_t>(
              std::min(Bytes / plan.width, vector_bytes / static_cast<std::size_t>(
                                                              std::max(plan.stride, -plan.stride))),
              1)),
          load_offset(std::min<std::ptrdiff_t>(plan.stride, 0) *
                      static_cast<std::ptrdiff_t>(rows - 1)) {
      for (std::size_t lane = 0, r = 0, place = plan.vector_start; lane < Bytes; ++lane, ++place) {
        if (place == plan.width) {
          place = plan.vector_start;
          ++r;
        }
        const bool in_suffix = place >= plan.prefix_width && r < rows;
        const auto start =
            static_cast<std::size_t>((plan.stride * static_cast<std::ptrdiff_t>(r)) - load_offset);
        from_row[lane] = in_suffix ? nothing : static_cast<std::uint8_t>(place - plan.vector_start);
        from_suffixes[lane] =
            in_suffix ? static_cast<std::uint8_t>(start + place - plan.prefix_width) : nothing;
      }
    }

    std::size_t rows;
    std::ptrdiff_t load_offset;
    std::array<std::uint8_t, Bytes> from_row{};
    std::array<std::uint8_t, Bytes> from_suffixes{};
  };

  /// A suffix has 1 to vector_bytes entries, and the next starts `gap` bytes after its start: that
  /// is no less than its width, or for a table read backward no more than minus that.
  suffix_plan(std::size_t row_width, std::size_t suffix_width, std::ptrdiff_t gap)
      : width(row_width),
        prefix_width(row_width - suffix_width),
        stride(gap),
        vector_start(row_width - std::min(row_width, vector_bytes)),
        narrow(*this),
        wide(*this) {}

  std::size_t width;
  std::size_t prefix_width;
  std::ptrdiff_t stride;
  std::size_t vector_start;
  layout<vector_bytes> narrow;
  /// Of use only where it holds more rows.
  layout<2 * vector_bytes> wide;
};

}  // namespace permdex::detail::kernels
