// Random rows, with and without repeats.

#include "space/sampler.hpp"

#include <permdex/limits.hpp>

#include "families/table.hpp"
#include "random/draws.hpp"
#include "space/checks.hpp"

namespace permdex {
namespace detail {
namespace {

void draw_row(const selection& whole, word_source words, rows_out row) {
  if (whole.draws_approximately()) return whole.source().draw_approximately(words, row);
  whole.source().draw(words, row);
}

}  // namespace

std::uint64_t checked_sample_size(const integer& size, const integer* count, std::size_t width) {
  if (count != nullptr && size > *count) {
    fail<std::invalid_argument>("a sample of ", size, " without repeats is more than the ", *count,
                                " arrangements that there are");
  }
  const std::uint64_t rows = checked_size("the size of the sample", size, limits::sample_rows);
  check_limit("the size of the sample times the row width", size * width, limits::sample_entries);
  return rows;
}

sampler::sampler(const space& rows, const integer& size) : rows_(rows) {
  const selection& selected = space_access::rows(rows);
  const bool is_approximate = selected.draws_approximately() && selected.shape().is_ruled();
  const bool by_index = is_approximate ? selected.source().cheap_rows() != nullptr
                                       : !selected.is_whole() || !selected.source().is_vast();
  size_ = checked_sample_size(size, by_index ? &selected.count() : nullptr, rows.width());
  if (by_index) indexes_.emplace(selected.count(), size_);
}

bool sampler::draw_new(word_source words, row_span row) {
  const selection& selected = space_access::rows(rows_);
  const generator* own = selected.draws_approximately() ? nullptr : words.own_generator();
  const std::optional<generator> origin = own == nullptr ? std::nullopt : std::optional{*own};
  draw_row(selected, words, row.data());
  const std::string_view bytes(reinterpret_cast<const char*>(row.data()), row.size_bytes());
  if (!origin) {
    const bool fits_bytes = selected.symbols() <= UINT8_MAX + 1;
    return (fits_bytes ? seen_.emplace(row.begin(), row.end()) : seen_.emplace(bytes)).second;
  }
  if (!origins_) origins_.emplace(size_);
  return origins_->add(std::hash<std::string_view>{}(bytes), *origin, [&](generator again) {
    row_buffer earlier(row.size());
    draw_row(selected, word_source(again), earlier.data());
    return std::ranges::equal(earlier, row);
  });
}

void sampler::next(word_source words, row_span row) {
  if (indexes_) {
    rows_.unrank(indexes_->next(words), row);
    return;
  }
  for (std::uint64_t repeats = 0; !draw_new(words, row); ++repeats) {
    // With even one row still to find, so many repeats running are all but impossible.
    if (space_access::rows(rows_).draws_approximately() && repeats > 30 * seen_.size()) {
      fail<std::invalid_argument>("approximate draws found only ", seen_.size(),
                                  " different rows for a sample of ", size_,
                                  ": ask for fewer, or allow repeats");
    }
  }
}

}  // namespace detail

void space::random_into(detail::word_source words, detail::rows_out row, std::size_t size) const {
  if (rows_->is_whole() ? lacks_items(rows_->shape()) : empty())
    detail::fail<std::out_of_range>("cannot draw at random: there are no arrangements");
  check_buffer(*rows_, size, 1);
  check_element_size(*rows_, row.element_size());
  if (rows_->is_whole()) {
    detail::draw_row(*rows_, words, row);
  } else {
    unrank_into(draw_below(words, rows_->count()), row, size);
  }
}

void space::random_many_into(detail::word_source words, detail::rows_out rows,
                             std::size_t count) const {
  const std::size_t size = width();
  for (std::size_t r = 0; r < count; ++r) {
    // The first row makes the checks for all.
    if (r > 0 && rows_->is_whole()) {
      detail::draw_row(*rows_, words, rows + (r * size));
    } else {
      random_into(words, rows + (r * size), size);
    }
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
