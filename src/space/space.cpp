// Rows by index, and indexes by row.

#include <permdex/space.hpp>

#include <algorithm>
#include <array>

#include <permdex/detail/row_stream.hpp>

#include "kernels/kernels.hpp"
#include "numbering/row_checks.hpp"
#include "space/checks.hpp"

namespace permdex {

using detail::check_buffer;
using detail::check_element_size;
using detail::check_index;
using detail::fail;

integer space::count() const {
  return rows_->count();
}

bool space::empty() const {
  if (!rows_->is_whole()) return rows_->count() == 0;
  if (rows_->source().is_counted()) return rows_->whole().word_count() == 0U;
  if (rows_->source().stratified() != nullptr || rows_->source().is_loose()) return false;
  if (rows_->source().counts_quickly()) return rows_->whole().word_count() == 0U;
  detail::row_buffer row(width());
  return detail::row_stream(*this).read(row.data(), 1) == 0;
}

std::size_t space::width() const noexcept {
  return rows_->width();
}

std::uint32_t space::symbols() const noexcept {
  return rows_->symbols();
}

integer space::true_index(const integer& index) const {
  if (index != 0 || rows_->source().is_counted() || empty()) check_index(*rows_, index);
  return rows_->true_index(index);
}

std::vector<std::uint32_t> space::unrank(const integer& index) const {
  if (index != 0 || rows_->source().is_counted()) check_index(*rows_, index);
  std::vector<std::uint32_t> row(detail::drawn_width(*this));
  unrank(index, row);
  return row;
}

void space::unrank_into(const integer& index, detail::rows_out row, std::size_t size) const {
  if (!rows_->source().is_counted() && index == 0 && !rows_->source().counts_quickly())
      [[unlikely]] {
    check_buffer(*rows_, size, 1);
    check_element_size(*rows_, row.element_size());
    if (detail::row_stream(*this).read(row, 1) == 0) detail::fail_index(0, 0);
    return;
  }
  const detail::numbering& whole = rows_->whole();
  check_index(*rows_, index);
  check_buffer(*rows_, size, 1);
  check_element_size(*rows_, row.element_size());
  if (rows_->is_whole()) {
    whole.unrank(index, row);
  } else {
    whole.unrank(rows_->true_index(index), row);
  }
}

// At a few nanoseconds a row, the way to the kernel counts. Any element type holds a plan's
// positions.
void space::unrank_word_into(std::uint64_t index, detail::rows_out row, std::size_t size) const {
  const detail::kernels::word_plan* plan = rows_->plan_for(index);
  if (plan != nullptr && size == plan->k) {
    detail::kernels::active().unrank_word(*plan, index, row);
  } else {
    unrank_into(index, row, size);
  }
}

integer space::rank_of(detail::rows_in row, std::size_t size) const {
  const detail::numbering& whole = rows_->whole();
  check_buffer(*rows_, size, 1);
  if (rows_->plainly_valid() == 0) whole.check_indexable();
  if (rows_->is_whole()) return whole.rank(row);
  const integer index = whole.rank(row);
  if (auto own = rows_->own_index(index)) return *std::move(own);
  fail<std::invalid_argument>("the row has true index ", index, ", which this slice leaves out");
}

std::size_t space::whole_rows(std::size_t size) const {
  if (size == 0) return 0;
  if (width() == 0 || size % width() != 0) {
    fail<std::invalid_argument>("the buffer has ", size,
                                " entries, which is not a whole number of rows of ", width());
  }
  return size / width();
}

void space::fill_into(const integer& first, detail::rows_out rows, std::size_t size) const {
  check_element_size(*rows_, rows.element_size());
  if (size == 0) {
    if (first != rows_->count()) check_index(*rows_, first);
    return;
  }
  const std::size_t count = whole_rows(size);
  check_index(*rows_, first);
  check_index(*rows_, first + (count - 1));
  detail::walker(*this).read(first, rows, count);
}

void space::unrank_many_into(std::span<const std::uint64_t> indexes, detail::rows_out rows,
                             std::size_t size) const {
  const detail::numbering& whole = rows_->whole();
  check_buffer(*rows_, size, indexes.size());
  check_element_size(*rows_, rows.element_size());
  // A first pass with no branches: the top bit is set if any index may be out of range.
  const std::uint64_t valid = std::min<std::uint64_t>(rows_->plainly_valid(), INT64_MAX);
  std::uint64_t doubts = 0;
  for (const std::uint64_t index : indexes) doubts |= index | (valid - 1 - index);
  if (doubts > INT64_MAX) {
    for (const std::uint64_t index : indexes) check_index(*rows_, index);
  }
  if (rows_->is_whole()) {
    whole.unrank_many(indexes, rows);
  } else {
    detail::unrank_selected(*rows_, indexes.size(), rows,
                            [&](std::size_t r) { return indexes[r]; });
  }
}

void space::rank_many_of(detail::rows_in rows, std::size_t size,
                         std::span<std::uint64_t> indexes) const {
  const detail::numbering& whole = rows_->whole();
  check_buffer(*rows_, size, indexes.size());
  whole.check_indexable();
  if (rows_->is_whole()) {
    whole.rank_many(rows, indexes);
  } else {
    detail::rank_each(indexes,
                      [&](std::size_t r) { return rank_of(rows + (r * width()), width()); });
  }
}

}  // namespace permdex
