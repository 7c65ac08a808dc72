#include "numbering/suffixes.hpp"

#include <algorithm>
#include <array>

namespace permdex::detail {

void append_suffixes(const kernels::suffix_plan& plan, const std::uint8_t* row,
                     const std::uint8_t* suffixes, std::size_t rows, rows_out out,
                     std::size_t room) {
  constexpr std::size_t overhang = kernels::suffix_plan::vector_bytes;
  const auto append = kernels::active().append;
  const auto suffix = [&](std::size_t r) {
    return suffixes + (static_cast<std::ptrdiff_t>(r) * plan.stride);
  };
  std::size_t done = 0;
  out.visit([&]<class T>(T* data) {
    if constexpr (sizeof(T) == 1) {
      const bool all_fit = (rows * plan.width) + overhang <= room;
      done = all_fit ? rows : (room - std::min(room, overhang)) / plan.width;
      append(plan, row, suffixes, done, data);
    }
  });
  constexpr std::size_t scratch_bytes = 4 * suffix_table::most_row_width;
  std::array<std::uint8_t, scratch_bytes + overhang> scratch;
  while (done < rows) {
    const std::size_t size = std::min(rows - done, scratch_bytes / plan.width);
    append(plan, row, suffix(done), size, scratch.data());
    (out + (done * plan.width)).store(scratch.data(), size * plan.width);
    done += size;
  }
}

suffix_table::suffix_table(std::size_t row_width, std::size_t suffix_width)
    : suffix_width_(suffix_width),
      plan_(row_width, suffix_width, static_cast<std::ptrdiff_t>(suffix_width)),
      entries_(2 * kernels::padding) {}

void suffix_table::append(const_row_span suffix) {
  entries_.resize(entries_.size() + suffix_width_);
  std::ranges::copy(suffix, &entries_[kernels::padding + (size_++ * suffix_width_)]);
}

void suffix_table::write(row_span row, std::size_t first, std::size_t rows, rows_out out,
                         std::size_t room) const {
  std::array<std::uint8_t, most_row_width + kernels::padding> bytes;
  std::fill_n(std::ranges::copy(row, bytes.begin()).out, kernels::suffix_plan::vector_bytes, 0);
  const std::uint8_t* suffixes = &entries_[kernels::padding + (first * suffix_width_)];
  append_suffixes(plan_, bytes.data(), suffixes, rows, out, room);
  std::copy_n(suffixes + ((rows - 1) * suffix_width_), suffix_width_,
              row.last(suffix_width_).begin());
}

}  // namespace permdex::detail
