#include "numbering/suffixes.hpp"

#include <algorithm>
#include <array>

#include "kernels/byte_rows.hpp"

namespace permdex::detail {

namespace {

[[gnu::noinline]] void append_to_any_type(const kernels::suffix_plan& plan, const std::uint8_t* row,
                                          const std::uint8_t* suffixes, std::size_t rows,
                                          rows_out out, std::size_t room) {
  kernels::write_as_bytes(
      out, rows, plan.width, room, [&](std::size_t first, std::size_t size, std::uint8_t* bytes) {
        kernels::active().append(
            plan, row, suffixes + (static_cast<std::ptrdiff_t>(first) * plan.stride), size, bytes);
      });
}

}  // namespace

void append_suffixes(const kernels::suffix_plan& plan, const std::uint8_t* row,
                     const std::uint8_t* suffixes, std::size_t rows, rows_out out,
                     std::size_t room) {
  // Runs are often short, and most go straight into bytes.
  if (out.element_size() > 1 || rows == 0 || (rows * plan.width) + kernels::overhang > room)
    return append_to_any_type(plan, row, suffixes, rows, out, room);
  out.visit([&](auto* bytes) {
    kernels::active().append(plan, row, suffixes, rows, reinterpret_cast<std::uint8_t*>(bytes));
  });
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
