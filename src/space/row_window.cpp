#include <permdex/detail/row_window.hpp>

#include <algorithm>

#include "base/errors.hpp"

namespace permdex::detail {

row_window::row_window(const space& rows, const integer& index, std::size_t padding)
    : width_(rows.width()), padding_(padding), count_(rows.count()), source_(rows) {
  source_.prepare();
  load(index, 1);
}

void row_window::load(const integer& index, std::size_t wanted) {
  const std::size_t room = (local_entries - padding_) / std::max<std::size_t>(width_, 1);
  const std::size_t size =
      at_most(count_ - index, std::max<std::size_t>(std::min(wanted, room), 1));
  block_.reset((size * width_) + padding_);
  std::fill_n(block_.end() - padding_, padding_, 0);
  if (size > 0) source_.read(index, block_.data(), size);
  first_ = index;
  at_ = 0;
  size_ = size;
}

// The run of rows grows as stepping goes on, so a few steps after a jump cost only a few rows.
void row_window::refill() {
  --at_;
  if (at_end()) refuse_end();
  load(first_ + size_, 2 * size_);
}

bool row_window::move_by(std::ptrdiff_t distance) {
  // A negative sum wraps to a large one.
  if (const std::size_t at = at_ + static_cast<std::size_t>(distance); at < size_) {
    at_ = at;
    return false;
  }
  const integer target = index() + distance;
  if (target != count_) check_index(target, count_);
  load(target, 1);
  return true;
}

std::ptrdiff_t row_window::distance_from(const row_window& other) const {
  const integer distance = index() - other.index();
  const auto magnitude = [](const integer& value) {
    return static_cast<std::ptrdiff_t>(at_most(value, PTRDIFF_MAX));
  };
  return distance < 0 ? -magnitude(-distance) : magnitude(distance);
}

void row_window::refuse_end() const {
  fail_index(count_, count_);
}

}  // namespace permdex::detail
