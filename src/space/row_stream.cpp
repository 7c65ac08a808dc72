#include <permdex/detail/row_stream.hpp>

#include <permdex/limits.hpp>

#include "base/errors.hpp"
#include "base/watch.hpp"
#include "space/selection.hpp"
#include "uncounted/row_search.hpp"

namespace permdex::detail {

row_stream::row_stream(const space& rows, integer first) : rows_(rows), next_(std::move(first)) {}
row_stream::~row_stream() = default;

void row_stream::start() {
  const whole_space& source = space_access::rows(rows_).source();
  try {
    if (!source.counts_quickly()) search_ = std::make_unique<row_search>(*source.rules());
  } catch (const over_budget&) {
    search_.reset();
  }
  if (!search_) switch_to_index();
  has_started_ = true;
}

void row_stream::switch_to_index() {
  walker_ = walker(rows_);
  search_.reset();
}

std::size_t row_stream::read(rows_out out, std::size_t most) {
  if (failure_) std::rethrow_exception(std::exchange(failure_, nullptr));
  if (!has_started_) start();
  if (search_ && is_counted(rows_)) switch_to_index();
  std::size_t size = search_ ? search(out, most) : 0;
  if (!search_) {
    size = at_most(space_access::rows(rows_).count() - next_, most);
    if (size > 0) walker_.read(next_, out, size);
  }
  next_ += size;
  return size;
}

std::size_t row_stream::search(rows_out out, std::size_t most) {
  // A search that is slow for each row may well be slower than a count.
  constexpr std::uint64_t slow_row = 100'000;
  const auto try_count = [&] {
    try {
      if (!has_tried_count_) switch_to_index();
    } catch (const std::length_error&) {
      has_tried_count_ = true;
    }
    return !search_;
  };
  if (search_->steps() > 2 * limits::search_steps && search_->steps() > next_ * slow_row &&
      try_count())
    return 0;

  row_search::outcome found = search_->next(limits::search_steps);
  if (found == row_search::outcome::unfinished) {
    if (try_count()) return 0;
    fail<std::length_error>(
        about::nothing_found, "these rows are too many to count, and a search for ",
        next_ == 0 ? "the first" : "the next", " found nothing within the limit of ",
        figure("steps", limits::search_steps), " steps, though there may be one",
        space_access::rows(rows_).source().can_approximate() ? remedies::approximate()
                                                             : advice("use fewer items or rules"));
  }
  const std::uint64_t end = search_->steps() + (10 * slow_row);
  std::size_t size = 0;
  while (found == row_search::outcome::found) {
    (out + (size * rows_.width())).store(search_->row().data(), rows_.width());
    if (++size == most || search_->steps() >= end) break;
    try {
      found = search_->next(end - search_->steps());
    } catch (...) {
      // The rows so far are given first.
      failure_ = std::current_exception();
      break;
    }
  }
  return size;
}

}  // namespace permdex::detail
