#include "diagram/jump_table.hpp"

#include <algorithm>
#include <cstring>

#include "kernels/byte_rows.hpp"
#include "numbering/suffixes.hpp"

namespace permdex::detail {

[[gnu::always_inline]] inline const jump_table::edge* jump_table::find(link node,
                                                                       std::uint64_t index) const {
  const edge* found = &edges_[guides_[node.start + (index >> node.shift)]];
  // The guide is fine enough that a second correction is rare, so the first takes no branch.
  found += found[1].first <= index ? 1 : 0;
  while (found[1].first <= index) [[unlikely]]
    ++found;
  return found;
}

void jump_table::unrank_one(std::uint64_t index, std::uint8_t* row) const {
  link node = root_;
  for (const std::size_t place : stage_starts_) {
    const edge* taken = find(node, index);
    index -= taken->first;
    node = taken->next;
    std::memcpy(row + place, taken->symbols.data(), most_stage_width);
  }
  std::memcpy(row + width_ - suffix_width_, &suffixes_[node.start + (index * suffix_width_)],
              kernels::overhang);
}

// A row is a chain of cache misses, so a batch goes through each stage together.
void jump_table::unrank_batch(std::span<const std::uint64_t> indexes, std::uint8_t* rows) const {
  constexpr std::size_t batch = 32;
  const std::size_t stages = stage_starts_.size();
  const std::size_t width = width_;
  const std::size_t suffix_width = suffix_width_;
  const std::uint8_t* suffixes = suffixes_.data();
  std::array<std::size_t, most_width> starts;
  std::ranges::copy(stage_starts_, starts.begin());
  std::array<std::array<const edge*, batch>, most_width> taken;
  std::array<std::uint64_t, batch> rest;
  std::array<link, batch> nodes;
  for (std::size_t done = 0; done < indexes.size(); done += batch) {
    const std::size_t size = std::min(batch, indexes.size() - done);
    std::copy_n(&indexes[done], size, rest.begin());
    nodes.fill(root_);
    for (std::size_t stage = 0; stage < stages; ++stage) {
      for (std::size_t r = 0; r < size; ++r) {
        const edge* found = taken[stage][r] = find(nodes[r], rest[r]);
        rest[r] -= found->first;
        nodes[r] = found->next;
      }
    }
    for (std::size_t r = 0; r < size; ++r, rows += width) {
      for (std::size_t stage = 0; stage < stages; ++stage)
        std::memcpy(rows + starts[stage], taken[stage][r]->symbols.data(), most_stage_width);
      std::memcpy(rows + width - suffix_width, suffixes + nodes[r].start + (rest[r] * suffix_width),
                  kernels::overhang);
    }
  }
}

void jump_table::unrank(std::span<const std::uint64_t> indexes, rows_out rows) const {
  kernels::write_as_bytes(rows, indexes.size(), width_, indexes.size() * width_,
                          [&](std::size_t first, std::size_t size, std::uint8_t* bytes) {
                            if (size == 1) return unrank_one(indexes[first], bytes);
                            unrank_batch(indexes.subspan(first, size), bytes);
                          });
}

template <std::size_t Rows, class T>
bool jump_table::rank_together(const T* rows, std::uint64_t* indexes) const {
  const std::uint32_t* next_cells = next_cells_.data();
  const std::uint64_t* offsets = offsets_.data();
  const std::uint32_t symbols = symbols_;
  const std::size_t width = width_;
  std::array<std::uint32_t, Rows> cells;
  cells.fill(symbols + 1);
  std::array<std::uint64_t, Rows> sums{};
  for (std::size_t place = 0; place < width; ++place) {
#pragma GCC unroll 4
    for (std::size_t r = 0; r < Rows; ++r) {
      const std::uint32_t cell =
          cells[r] + std::min<std::uint32_t>(rows[(r * width) + place], symbols);
      sums[r] += offsets[cell];
      cells[r] = next_cells[cell];
    }
  }
  std::ranges::copy(sums, indexes);
  return std::ranges::min(cells) > 0;
}

bool jump_table::rank(rows_in rows, std::span<std::uint64_t> indexes) const {
  return rows.visit([&](const auto* data) {
    bool fits = true;
    std::size_t r = 0;
    for (; r + 4 <= indexes.size(); r += 4)
      fits &= rank_together<4>(data + (r * width_), &indexes[r]);
    for (; r < indexes.size(); ++r) fits &= rank_together<1>(data + (r * width_), &indexes[r]);
    return fits;
  });
}

void jump_table::fill(std::uint64_t first, bool forward, rows_out out, std::size_t rows) const {
  const kernels::suffix_plan& plan = forward ? plan_ : backward_plan_;
  std::array<std::uint8_t, most_width + kernels::padding> row{};
  const std::size_t stages = stage_starts_.size();
  if (stages == 0)
    return append_suffixes(plan, row.data(), &suffixes_[root_.start + (first * width_)], rows, out,
                           rows * width_);
  std::array<const edge*, most_width> path;
  // Goes down from a stage's edge, taking this index within it.
  const auto descend = [&](std::size_t stage, std::uint64_t index) {
    for (;; ++stage) {
      std::memcpy(&row[stage_starts_[stage]], path[stage]->symbols.data(), most_stage_width);
      if (stage + 1 == stages) return index;
      path[stage + 1] = find(path[stage]->next, index);
      index -= path[stage + 1]->first;
    }
  };
  path[0] = find(root_, first);
  for (std::uint64_t skipped = descend(0, first - path[0]->first);;) {
    const edge* last = path[stages - 1];
    const std::size_t taken = std::min<std::uint64_t>(
        rows, forward ? last[1].first - last->first - skipped : skipped + 1);
    append_suffixes(plan, row.data(), &suffixes_[last->next.start + (skipped * suffix_width_)],
                    taken, out, rows * width_);
    rows -= taken;
    if (rows == 0) return;
    out = out + (taken * width_);
    std::size_t stage = stages - 1;
    if (forward) {
      while ((++path[stage])->next.shift == no_shift) --stage;
      skipped = descend(stage, 0);
    } else {
      while (path[stage]->first == 0) --stage;
      const edge* earlier = --path[stage];
      skipped = descend(stage, earlier[1].first - earlier->first - 1);
    }
  }
}

}  // namespace permdex::detail
