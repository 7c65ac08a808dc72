#include <permdex/detail/walker.hpp>

#include <algorithm>

#include <permdex/detail/cursor.hpp>

#include "numbering/blocks.hpp"
#include "space/checks.hpp"

namespace permdex::detail {
namespace {

void reverse_rows(rows_out out, std::size_t rows, std::size_t width) {
  out.visit([&](auto* data) {
    for (std::size_t r = 0; r < rows / 2; ++r) {
      std::swap_ranges(data + (r * width), data + ((r + 1) * width),
                       data + ((rows - 1 - r) * width));
    }
  });
}

}  // namespace

void check_element_size(const space& rows, std::size_t element_size) {
  check_element_size(space_access::rows(rows), element_size);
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

void walker::read_forward(const integer& true_first, rows_out out, std::size_t rows) {
  move_to(true_first);
  held_ = -1;
  rows_->steps().walk(state_, out, rows);
  held_ = true_first + (rows - 1);
}

void walker::read(const integer& first, rows_out out, std::size_t rows) {
  if (rows_->is_whole()) {
    read_forward(first, out, rows);
    return;
  }
  const numbering& whole = rows_->whole();
  const std::optional<integer> step = rows_->step();
  if (step == 1) {
    read_forward(rows_->true_index(first), out, rows);
  } else if (step == -1 && rows >= 4 * least_block_rows && whole.word_count()) {
    // One cheap jump buys the speed of blocks, which only run forward.
    read_forward(rows_->true_index(first + (rows - 1)), out, rows);
    reverse_rows(out, rows, whole.width());
  } else if (step && std::max(*step, -*step) <= rows_->steps().jump_cost()) {
    integer index = rows_->true_index(first);
    for (std::size_t r = 0; r < rows; ++r, index += *step) {
      read_forward(index, out + (r * whole.width()), 1);
    }
  } else {
    unrank_selected(*rows_, rows, out, [&](std::size_t r) { return first + r; });
  }
}

void cursor::set_next(const integer& index) {
  check_index(index, count_);
  position_ = index;
}

}  // namespace permdex::detail
