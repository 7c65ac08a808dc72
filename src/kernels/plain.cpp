#include <algorithm>
#include <bitset>
#include <cstring>
#include <utility>

#include <permdex/detail/small_buffer.hpp>

#include "base/mix.hpp"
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
    // A copy, which no store can be taken to change.
    const stamp_job own = job;
    const std::uint8_t* slot = own.slots;
    // Narrow rows are copied many at once, but never so many as to leave the first-level cache.
    constexpr std::size_t most_copied = 512 / sizeof(T);
    for (std::size_t done = 0, batch = 1; done < own.rows;) {
      const std::size_t end = std::min(done + batch, own.rows);
      if (done > 0) std::copy_n(first, (end - done) * width, first + (done * width));
      for (; done < end; ++done) {
        T* row = first + (done * width);
        for (std::size_t c = 0; c < own.window_width; ++c)
          row[own.window + c] = static_cast<T>(own.symbols[*slot++]);
      }
      if (done * width <= most_copied) batch = done;
    }
  });
}

void append(const suffix_plan& plan, const std::uint8_t* row, const std::uint8_t* suffixes,
            std::size_t rows, std::uint8_t* out) {
  for (; rows > 0; --rows, suffixes += plan.stride) {
    out = std::copy_n(row, plan.prefix_width, out);
    out = std::copy_n(suffixes, plan.width - plan.prefix_width, out);
  }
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

using short_entries = std::array<std::uint32_t, two_word_plan::most_items>;

template <class Index>
void unrank_short(std::uint32_t n, std::uint32_t k, Index index, rows_out out) {
  short_entries digits{};
  short_entries row{};
  for (std::uint32_t place = k; place-- > 0;) {
    digits[place] = static_cast<std::uint32_t>(index % (n - place));
    index /= n - place;
  }
  lift({digits.data(), k}, {row.data(), k});
  out.store(row.data(), k);
}

template <class Index>
bool rank_short(std::uint32_t n, std::uint32_t k, rows_in in, Index& index) {
  short_entries digits{};
  short_entries row{};
  in.load({row.data(), k});
  lower({row.data(), k}, digits);
  std::bitset<word_plan::most_items> seen;
  index = 0;
  for (std::uint32_t place = 0; place < k; ++place) {
    if (row[place] >= n || seen[row[place]]) return false;
    seen[row[place]] = true;
    index = (index * (n - place)) + digits[place];
  }
  return true;
}

void unrank_word(const word_plan& plan, std::uint64_t index, rows_out row) {
  unrank_short(plan.n, plan.k, index, row);
}

bool try_unrank_bytes(const word_plan& /*plan*/, std::uint64_t /*index*/, std::uint8_t* /*row*/) {
  return false;
}

std::uint64_t rank_word(const word_plan& plan, rows_in row) {
  std::uint64_t index = 0;
  return rank_short(plan.n, plan.k, row, index) ? index : word_plan::no_rank;
}

void unrank_two_words(const two_word_plan& plan, uint128 index, rows_out row) {
  unrank_short(plan.head.n, plan.head.n, index, row);
}

bool rank_two_words(const two_word_plan& plan, rows_in row, uint128& index) {
  return rank_short(plan.head.n, plan.head.n, row, index);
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

using move_row = move_plan::move;

move_row load_move(const std::uint8_t* entries) {
  move_row row;
  std::copy_n(entries, row.size(), row.begin());
  return row;
}

void store_move(const move_row& row, std::uint8_t* entries) {
  std::ranges::copy(row, entries);
}

move_row compose(const move_row& left, move_row right) {
  for (std::uint8_t& entry : right) entry = left[entry];
  return right;
}

bool is_same_move(const move_row& left, const move_row& right) {
  return left == right;
}

bool start_undoing(const std::uint8_t* row, std::size_t n, std::uint8_t* copy) {
  for (std::uint8_t place = 0; place < 16; ++place)
    copy[place] = place < n ? row[place] % 16 : place;
  return std::equal(row, row + n, copy);
}

#include "kernels/moves-inl.hpp"

void transpose(const transpose_job& job, std::uint8_t* out, std::size_t stride) {
  const auto [entries, row_bytes, places, rows] = job;
  for (std::size_t place = 0; place < places; ++place) {
    for (std::size_t r = 0; r < rows; ++r)
      out[(place * stride) + r] = entries[(r * row_bytes) + place];
  }
}

}  // namespace

const kernel_set& plain() {
  static constexpr kernel_set set{
      "plain",        relabel,      stamp,       append,          spell,
      lift,           lower,        unrank_word, rank_word,       unrank_two_words,
      rank_two_words, unrank_lanes, rank_lanes,  unrank_moves,    fill_moves,
      rank_moves,     scramble,     transpose,   try_unrank_bytes};
  return set;
}

}  // namespace permdex::detail::kernels
