#include "numbering/blocks.hpp"

#include <numeric>
#include <ranges>

#include "kernels/kernels.hpp"
#include "numbering/suffixes.hpp"

namespace permdex::detail {

pattern::pattern(std::size_t width) : width_(width), slots_(2 * kernels::padding) {}

void pattern::append(const_row_span slots) {
  slots_.resize(slots_.size() + width_);
  std::ranges::copy(slots, &slots_[kernels::padding + (rows_++ * width_)]);
}

pattern pattern::widened(std::size_t row_width, std::size_t window) const {
  pattern whole(row_width);
  std::vector<std::uint32_t> slots(row_width);
  std::iota(slots.begin(), slots.end(), 0U);
  for (std::size_t r = 0; r < rows_; ++r) {
    for (std::size_t c = 0; c < width_; ++c) {
      slots[window + c] = static_cast<std::uint32_t>(window + row(r)[c]);
    }
    whole.append(slots);
  }
  return whole;
}

void block::locate(const_row_span row) {
  const auto is_earlier = [&](std::size_t r) {
    for (std::size_t c = 0; c < moves->width(); ++c) {
      const std::uint32_t symbol = symbols[moves->row(r)[c]];
      if (symbol != row[window + c]) return symbol < row[window + c];
    }
    return false;
  };
  // A walk enters every block but its first at the top.
  first = 0;
  end = moves->rows();
  for (std::size_t span = is_earlier(0) ? end : 0; span > 0;) {
    const std::size_t half = span / 2;
    const bool earlier = is_earlier(first + half);
    first += earlier ? half + 1 : 0;
    span = earlier ? span - half - 1 : half;
  }
}

void block::show(std::size_t r, row_span row) const {
  const std::uint8_t* slots = moves->row(r);
  for (std::size_t c = 0; c < moves->width(); ++c) row[window + c] = symbols[slots[c]];
}

void block::write(const_row_span row, std::size_t rows, rows_out out, std::size_t room) const {
  if (suffixes != nullptr) {
    std::array<std::uint8_t, kernels::most_symbols + kernels::padding> names{};
    std::array<std::uint8_t, most_symbols + kernels::padding> prefix{};
    std::array<std::uint8_t, most_suffix_bytes + kernels::padding> ends;
    std::copy_n(symbols.begin(), symbol_count, names.begin());
    std::ranges::copy(row, prefix.begin());
    kernels::active().relabel({moves->row(first), rows * moves->width()},
                              {names.data(), symbol_count}, ends.data());
    return append_suffixes(*suffixes, prefix.data(), ends.data(), rows, out, room);
  }
  if (whole_rows == nullptr) {
    kernels::active().stamp({.row = row,
                             .window = window,
                             .window_width = moves->width(),
                             .slots = moves->row(first),
                             .symbols = {symbols.data(), symbol_count},
                             .rows = rows,
                             .room = room},
                            out);
    return;
  }
  std::array<std::uint8_t, kernels::padding> source{};
  std::ranges::copy(row, source.begin());
  std::copy_n(symbols.begin(), symbol_count, &source[window]);
  kernels::active().relabel({whole_rows->row(first), rows * row.size()},
                            {source.data(), std::max(row.size(), window + symbol_count)}, out);
}

}  // namespace permdex::detail
