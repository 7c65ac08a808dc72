#include <permdex/detail/walker.hpp>

#include <algorithm>
#include <array>
#include <cstring>
#include <optional>
#include <utility>

#include <permdex/detail/cursor.hpp>
#include <permdex/for_each.hpp>

#include "numbering/blocks.hpp"
#include "numbering/suffixes.hpp"
#include "space/checks.hpp"

namespace permdex::detail {
namespace {

/// Rows that are not consecutive are picked from this many bytes of those that are.
constexpr std::size_t spaced_bytes = 16'384;

/// Making rows only to skip them beats a jump up to about here.
constexpr std::size_t most_skipped_bytes = 256;

/// Copies rows of bytes that start `stride` apart in padded memory, and writes nothing past the
/// last.
class spaced_copier {
 public:
  spaced_copier(std::ptrdiff_t stride, std::size_t row_bytes)
      : stride_(stride), row_bytes_(row_bytes) {
    if (row_bytes <= piece) plan_.emplace(row_bytes, row_bytes, stride);
  }

  void copy(const std::uint8_t* from, std::size_t rows, std::uint8_t* to) const {
    // Locals, which a store of bytes cannot be taken to change.
    const std::ptrdiff_t stride = stride_;
    const std::size_t row_bytes = row_bytes_;
    if (plan_) return append_suffixes(*plan_, from, from, rows, to, rows * row_bytes);
    for (; rows > 0 && row_bytes <= 2 * piece; --rows, from += stride, to += row_bytes) {
      std::memcpy(to, from, piece);
      std::memcpy(to + row_bytes - piece, from + row_bytes - piece, piece);
    }
    for (; rows > 0; --rows, from += stride, to += row_bytes) std::memcpy(to, from, row_bytes);
  }

 private:
  static constexpr std::size_t piece = kernels::suffix_plan::vector_bytes;

  std::ptrdiff_t stride_;
  std::size_t row_bytes_;
  std::optional<kernels::suffix_plan> plan_;
};

}  // namespace

void check_element_size(const space& rows, std::size_t element_size) {
  check_element_size(space_access::rows(rows), element_size);
}

void check_width(const space& rows, std::size_t width) {
  check_buffer(space_access::rows(rows), width, 1);
}

void foresee_walk(const space& rows, std::size_t count) {
  if (const ladder* rungs = space_access::rows(rows).source().rungs()) rungs->table_for(count);
}

walker::walker(const space& rows) : rows_(&space_access::rows(rows)) {
  rows_->whole().check_indexable();
  state_.reset(rows_->steps().state_size());
}

void walker::prepare() const {
  if (rows_->count() >= least_block_rows) rows_->steps().prepare();
}

void walker::move_to(const integer& target) {
  const stepper& steps = rows_->steps();
  const bool forward = target >= held_;
  const integer distance = forward ? target - held_ : held_ - target;
  const bool near = held_ >= 0 && distance <= steps.jump_cost();
  held_ = -1;  // in case what follows throws
  if (near) {
    for (std::uint64_t left = distance.to_uint64(); left > 0; --left) steps.step(state_, forward);
  } else {
    steps.start(target, state_);
  }
  held_ = target;
}

void walker::read_by_steps(const integer& true_first, rows_out out, std::size_t rows) {
  move_to(true_first);
  held_ = -1;
  rows_->steps().walk(state_, out, rows);
  held_ = true_first + (rows - 1);
}

std::size_t walker::read_by_tables(const integer& true_first, bool forward, rows_out out,
                                   std::size_t rows) {
  const ladder* rungs = rows_->source().rungs();
  const walk_tables* tables = rungs == nullptr ? nullptr : rungs->walks();
  if (tables == nullptr) return 0;
  const auto earn = [&] {
    tables->earn(std::exchange(served_, 0) * rungs->row_cost() / tuning::parts_of_saving);
  };
  const bool is_first = !table_;
  std::size_t done = 0;
  for (integer next = true_first; done < rows;) {
    if (!table_ || !table_->has(next) || served_ >= tuning::rows_between_asks) {
      earn();
      table_ = tables->find(next, table_);
    }
    if (!table_) break;
    const std::uint64_t own = (next - table_->first).to_uint64();
    const std::size_t size = at_most(forward ? table_->end - next : integer{own} + 1,
                                     std::min(rows - done, tuning::rows_between_asks));
    table_->rows->fill(own, forward, out + (done * rows_->width()), size);
    done += size;
    served_ += size;
    next += forward ? integer{size} : -integer{size};
  }
  // Many walkers read only once.
  if (is_first) earn();
  return done;
}

std::size_t walker::read_by_shared_tails(const integer& true_first, rows_out out,
                                         std::size_t rows) {
  rows = std::min(rows, tuning::short_walk - std::min(since_jump_, tuning::short_walk));
  const ladder& rungs = *rows_->source().rungs();
  const shared_tails* tails = rows == 0 ? nullptr : rungs.tails(rows);
  if (tails == nullptr) return 0;
  const bool goes_on = std::exchange(after_tail_, -1) == true_first;
  if (!goes_on) {
    tail_row_.reset(rows_->width());
    rungs.unrank(true_first, tail_row_.data());
  }
  const std::size_t done = tails->fill(tail_row_, goes_on, out, rows);
  if (done > 0) after_tail_ = true_first + done;
  return done;
}

void walker::read_forward(const integer& true_first, rows_out out, std::size_t rows) {
  const numbering& whole = rows_->whole();
  if (whole.word_count() && rows_->steps().fill(true_first.to_uint64(), out, rows)) return;
  const ladder* rungs = rows_->source().rungs();
  if (rungs == nullptr || rungs->walks() == nullptr || rows < least_block_rows)
    return read_by_steps(true_first, out, rows);
  const auto rest_from = [&](std::size_t done) { return out + (done * whole.width()); };
  if (std::exchange(expected_, true_first + rows) != true_first) since_jump_ = 0;
  std::size_t done = read_by_tables(true_first, true, out, rows);
  if (done == 0) done = read_by_shared_tails(true_first, out, rows);
  since_jump_ += rows;
  while (done < rows) {
    const std::uint64_t cost = rungs->row_cost();
    const std::size_t size =
        std::min<std::size_t>(rows - done, tuning::stepping_between_asks / cost);
    read_by_steps(true_first + done, rest_from(done), size);
    rungs->walks()->earn(size * cost / tuning::parts_of_stepping);
    done += size;
    done += read_by_tables(true_first + done, true, rest_from(done), rows - done);
  }
}

// Blocks are many times as fast as steps or jumps, but run only forward and skip nothing. So the
// rows are made in ascending order a piece at a time, and picked from there.
void walker::read_spaced(const integer& first, std::ptrdiff_t step, rows_out out,
                         std::size_t rows) {
  out.visit([&]<class T>(T* data) {
    constexpr std::size_t padding = kernels::padding / sizeof(T);
    alignas(64) std::array<T, (spaced_bytes / sizeof(T)) + (2 * padding)> made;
    const std::size_t width = rows_->width();
    const auto gap = static_cast<std::size_t>(std::abs(step));
    const std::size_t piece = spaced_bytes / (gap * width * sizeof(T));
    const spaced_copier copier(step * static_cast<std::ptrdiff_t>(width * sizeof(T)),
                               width * sizeof(T));
    integer next = rows_->true_index(step > 0 ? first : first + (rows - 1));
    for (std::size_t done = 0; done < rows; done += piece, next += piece * gap) {
      const std::size_t size = std::min(piece, rows - done);
      const std::size_t last = (size - 1) * gap;
      read_forward(next, &made[padding], done + size < rows ? size * gap : last + 1);
      copier.copy(
          reinterpret_cast<const std::uint8_t*>(&made[padding + (step > 0 ? 0 : last * width)]),
          size,
          reinterpret_cast<std::uint8_t*>(data + ((step > 0 ? done : rows - done - size) * width)));
    }
  });
}

bool walker::read_backward(const integer& first, rows_out out, std::size_t rows) {
  const integer last = rows_->true_index(first);
  if (rows_->whole().word_count() && rows_->steps().fill_backward(last.to_uint64(), out, rows))
    return true;
  const std::size_t done = read_by_tables(last, false, out, rows);
  if (done > 0 && done < rows) read(first + done, out + (done * rows_->width()), rows - done);
  return done > 0;
}

void walker::read(const integer& first, rows_out out, std::size_t rows) {
  if (rows_->is_whole()) {
    read_forward(first, out, rows);
    return;
  }
  const numbering& whole = rows_->whole();
  const std::optional<integer> step = rows_->step();
  const std::size_t gap = step ? at_most(std::max(*step, -*step), UINT32_MAX) : UINT32_MAX;
  // Going backward takes a jump for each read, which for a huge count is worth more rows.
  const bool is_long =
      rows >= (whole.word_count() || step > 0 ? least_block_rows : rows_->steps().jump_cost());
  const std::size_t gap_bytes = gap * whole.width() * out.element_size();
  if (step == 1) {
    read_forward(rows_->true_index(first), out, rows);
  } else if (step == -1 && rows >= least_block_rows && read_backward(first, out, rows)) {
    return;
  } else if (is_long && gap_bytes > 0 &&
             gap_bytes <= (gap == 1 ? spaced_bytes / 16 : most_skipped_bytes)) {
    read_spaced(first, static_cast<std::ptrdiff_t>(gap) * (step > 0 ? 1 : -1), out, rows);
  } else if (gap <= rows_->steps().jump_cost() &&
             (rows < least_block_rows || !whole.word_count())) {
    integer index = rows_->true_index(first);
    for (std::size_t r = 0; r < rows; ++r, index += *step) {
      read_forward(index, out + (r * whole.width()), 1);
    }
  } else {
    if (!whole.word_count())
      return unrank_selected(*rows_, rows, out, [&](std::size_t r) { return first + r; });
    unrank_selected(*rows_, rows, out,
                    [start = first.to_uint64()](std::size_t r) { return start + r; });
  }
}

void cursor::set_next(const integer& index) {
  check_index(index, count_);
  position_ = index;
}

}  // namespace permdex::detail
