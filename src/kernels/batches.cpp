#include "kernels/batches.hpp"

#include <algorithm>
#include <array>

#include "kernels/kernels.hpp"

namespace permdex::detail::kernels {
namespace {

constexpr std::size_t scratch_rows = 8 * lane_batch;
using scratch_bytes = std::array<std::uint8_t, (scratch_rows * word_plan::most_width) + padding>;

std::size_t whole_batches(std::size_t rows) {
  return rows - (rows % lane_batch);
}

/// How many rows of the caller's own bytes a kernel can take, with later rows as its padding.
std::size_t rows_in_place(const word_plan& plan, std::size_t rows) {
  return whole_batches(rows - std::min(rows, (padding / plan.k) + 1));
}

}  // namespace

void unrank_batch(const word_plan& plan, std::span<const std::uint64_t> indexes, rows_out rows) {
  const kernel_set& set = active();
  std::size_t done = 0;
  rows.visit([&]<class T>(T* data) {
    if constexpr (sizeof(T) == 1) {
      done = rows_in_place(plan, indexes.size());
      set.unrank_lanes(plan, indexes.first(done), data);
    }
  });
  scratch_bytes scratch;
  while (const std::size_t size = whole_batches(std::min(indexes.size() - done, scratch_rows))) {
    set.unrank_lanes(plan, indexes.subspan(done, size), scratch.data());
    (rows + (done * plan.k)).store(scratch.data(), size * plan.k);
    done += size;
  }
  for (; done < indexes.size(); ++done)
    set.unrank_word(plan, indexes[done], rows + (done * plan.k));
}

bool rank_batch(const word_plan& plan, rows_in rows, std::span<std::uint64_t> indexes) {
  const kernel_set& set = active();
  return rows.visit([&]<class T>(const T* data) {
    std::size_t done = 0;
    if constexpr (sizeof(T) == 1) {
      done = rows_in_place(plan, indexes.size());
      if (!set.rank_lanes(plan, data, indexes.first(done))) return false;
    }
    scratch_bytes scratch;
    while (const std::size_t size = whole_batches(std::min(indexes.size() - done, scratch_rows))) {
      T every_bit = 0;
      for (std::size_t i = 0; i < size * plan.k; ++i) {
        every_bit |= data[(done * plan.k) + i];
        scratch[i] = static_cast<std::uint8_t>(data[(done * plan.k) + i]);
      }
      std::fill_n(&scratch[size * plan.k], padding, 0);
      if (every_bit > word_plan::most_items) return false;
      if (!set.rank_lanes(plan, scratch.data(), indexes.subspan(done, size))) return false;
      done += size;
    }
    for (; done < indexes.size(); ++done) {
      indexes[done] = set.rank_word(plan, data + (done * plan.k));
      if (indexes[done] == word_plan::no_rank) return false;
    }
    return true;
  });
}

}  // namespace permdex::detail::kernels
