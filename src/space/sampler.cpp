// Random rows, with and without repeats.

#include "space/sampler.hpp"

#include <permdex/limits.hpp>

#include "random/draws.hpp"
#include "space/checks.hpp"

namespace permdex {
namespace detail {

sampler::sampler(const space& rows, const integer& size) : rows_(rows) {
  const selection& selected = space_access::rows(rows);
  const bool by_index = !selected.is_whole() || !selected.source().is_vast();
  if (by_index && size > selected.count()) {
    fail<std::invalid_argument>("a sample of ", size, " without repeats is more than the ",
                                selected.count(), " arrangements that there are");
  }
  size_ = checked_size("the size of the sample", size, limits::sample_rows);
  check_limit("the size of the sample times the row width", size * rows.width(),
              limits::sample_entries);
  if (by_index) indexes_.emplace(selected.count(), size_);
}

void sampler::next(word_source words, row_span row) {
  if (indexes_) {
    rows_.unrank(indexes_->next(words), row);
    return;
  }
  do {
    space_access::rows(rows_).source().draw(words, row.data());
  } while (!seen_.emplace(row.begin(), row.end()).second);
}

}  // namespace detail

void space::random_into(detail::word_source words, detail::rows_out row, std::size_t size) const {
  if (empty()) detail::fail<std::out_of_range>("cannot draw at random: there are no arrangements");
  check_buffer(*rows_, size, 1);
  check_element_size(*rows_, row.element_size());
  if (rows_->is_whole()) {
    rows_->source().draw(words, row);
  } else {
    unrank_into(draw_below(words, rows_->count()), row, size);
  }
}

std::vector<std::vector<std::uint32_t>> space::sample_with(const integer& m,
                                                           detail::word_source words) const {
  detail::sampler source(*this, m);
  std::vector<std::vector<std::uint32_t>> rows(source.size());
  for (std::vector<std::uint32_t>& row : rows) {
    row.resize(width());
    source.next(words, row);
  }
  return rows;
}

}  // namespace permdex
