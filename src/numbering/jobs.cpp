#include "numbering/jobs.hpp"

#include <algorithm>
#include <tuple>
#include <utility>

#include <permdex/detail/small_buffer.hpp>

namespace permdex::detail {

void stepper::step(row_span state, bool forward) const {
  start(rows_->rank(state.data()) + (forward ? 1 : -1), state);
}

void stepper::walk(row_span state, rows_out out, std::size_t rows) const {
  const std::size_t width = rows_->width();
  out.visit([&](auto* data) {
    for (std::size_t r = 0; r < rows; ++r) {
      if (r > 0) step(state, true);
      data = std::copy_n(state.data(), width, data);
    }
  });
}

void stepper::last_with_prefix(row_span state, std::size_t depth) const {
  integer inside = rows_->rank(state.data());
  integer outside = rows_->count();
  row_buffer row(rows_->width());
  while (outside - inside > 1) {
    integer middle = (inside + outside) >> 1;
    rows_->unrank(middle, row.data());
    const bool shares = std::ranges::equal(state.first(depth), std::span{row.data(), depth});
    (shares ? inside : outside) = std::move(middle);
  }
  start(inside, state);
}

numbering::jobs numbering::own_jobs() const {
  return {dynamic_cast<const stepper*>(this), dynamic_cast<const matcher*>(this)};
}

worked_numbering::worked_numbering(std::shared_ptr<const numbering> rows) : rows_(std::move(rows)) {
  std::tie(steps_, matches_) = rows_->own_jobs();
  if (matches_ == nullptr) matches_ = (by_trying_ = std::make_unique<const matcher>()).get();
  if (steps_ != nullptr) return;
  by_index_ = std::make_unique<const stepper>(rows_.get());
  steps_ = by_index_.get();
}

}  // namespace permdex::detail
