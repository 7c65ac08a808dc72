#include <algorithm>
#include <bitset>
#include <cstring>
#include <utility>

#include <permdex/detail/small_buffer.hpp>

#include "kernels/kernels.hpp"

namespace permdex::detail::kernels {
namespace {

void relabel(std::span<const std::uint8_t> slots, std::span<const std::uint8_t> symbols,
             rows_out out) {
  out.visit([&](auto* data) {
    for (const std::uint8_t slot : slots) *data++ = symbols[slot];
  });
}

void stamp(const stamp_job& job, rows_out out) {
  const std::size_t width = job.row.size();
  out.store(job.row.data(), job.rows == 0 ? 0 : width);
  out.visit([&]<class T>(T* first) {
    for (std::size_t r = 0; r < job.rows; ++r) {
      T* row = first + (r * width);
      if (r > 0) std::memcpy(row, first, width * sizeof(T));
      for (std::size_t c = 0; c < job.window_width; ++c) {
        row[job.window + c] = static_cast<T>(job.symbols[job.slots[(r * job.window_width) + c]]);
      }
    }
  });
}

char* spell(const spell_job& job, char* out) {
  const std::uint8_t* position = job.positions;
  for (std::size_t r = 0; r < job.rows; ++r) {
    for (std::size_t c = 0; c < job.width; ++c) {
      if (c > 0 && !job.separator.empty()) *out++ = job.separator[0];
      *out++ = static_cast<char>(job.letters[*position++]);
    }
    *out++ = '\n';
  }
  return out;
}

void lift(const_row_span digits, row_span row) {
  std::ranges::copy(digits, row.begin());
  for (std::size_t i = row.size(); i-- > 0;) {
    const std::uint32_t picked = row[i];
    for (std::uint32_t& later : row.subspan(i + 1)) later += later >= picked ? 1 : 0;
  }
}

void lower(const_row_span row, row_span digits) {
  for (std::size_t j = 0; j < row.size(); ++j) {
    std::uint32_t smaller = 0;
    for (std::size_t i = 0; i < j; ++i) smaller += row[i] < row[j] ? 1 : 0;
    digits[j] = row[j] - smaller;
  }
}

void unrank_word(const word_plan& plan, std::uint64_t index, rows_out out) {
  std::array<std::uint32_t, word_plan::most_width> digits{};
  std::array<std::uint32_t, word_plan::most_width> row{};
  for (std::uint32_t place = plan.k; place-- > 0;) {
    digits[place] = static_cast<std::uint32_t>(index % (plan.n - place));
    index /= plan.n - place;
  }
  lift({digits.data(), plan.k}, {row.data(), plan.k});
  out.store(row.data(), plan.k);
}

std::uint64_t rank_word(const word_plan& plan, rows_in in) {
  std::array<std::uint32_t, word_plan::most_width> digits{};
  std::array<std::uint32_t, word_plan::most_width> row{};
  in.load({row.data(), plan.k});
  lower({row.data(), plan.k}, digits);
  std::bitset<word_plan::most_items> seen;
  std::uint64_t index = 0;
  for (std::uint32_t place = 0; place < plan.k; ++place) {
    if (row[place] >= plan.n || seen[row[place]]) return word_plan::no_rank;
    seen[row[place]] = true;
    index = (index * (plan.n - place)) + digits[place];
  }
  return index;
}

void unrank_lanes(const word_plan& plan, std::span<const std::uint64_t> indexes,
                  std::uint8_t* rows) {
  for (const std::uint64_t index : indexes)
    unrank_word(plan, index, std::exchange(rows, rows + plan.k));
}

bool rank_lanes(const word_plan& plan, const std::uint8_t* rows, std::span<std::uint64_t> indexes) {
  for (std::size_t r = 0; r < indexes.size(); ++r) {
    indexes[r] = rank_word(plan, rows + (r * plan.k));
    if (indexes[r] == word_plan::no_rank) return false;
  }
  return true;
}

}  // namespace

const kernel_set& plain() {
  static constexpr kernel_set set{"plain", relabel,     stamp,     spell,        lift,
                                  lower,   unrank_word, rank_word, unrank_lanes, rank_lanes};
  return set;
}

}  // namespace permdex::detail::kernels
