#include "numbering/numbering.hpp"

#include "numbering/row_checks.hpp"
#include "random/draws.hpp"

namespace permdex::detail {

numbering::numbering(std::uint32_t symbols, std::size_t width, known_count count)
    : numbering(symbols, width,
                count.value.fits_uint64() ? std::optional{count.value.to_uint64()} : std::nullopt) {
  count_.get([&] { return std::move(count.value); });
}

void numbering::check_indexable() const {
  if (!is_indexable()) check_limit(limit_.what, width_, limit_.most);
}

void numbering::unrank_many(std::span<const std::uint64_t> indexes, rows_out rows) const {
  for (std::size_t r = 0; r < indexes.size(); ++r) unrank(indexes[r], rows + (r * width_));
}

void numbering::rank_many(rows_in rows, std::span<std::uint64_t> indexes) const {
  rank_each(indexes, [&](std::size_t r) { return rank(rows + (r * width_)); });
}

void numbering::draw(word_source words, rows_out row) const {
  check_indexable();
  unrank(draw_below(words, count()), row);
}

}  // namespace permdex::detail
