#include "numbering/numbering.hpp"

#include "numbering/row_checks.hpp"

namespace permdex::detail {

void numbering::check_indexable() const {
  if (!is_indexable()) check_limit(index_limit().what, width_, index_limit().most);
}

void numbering::unrank_many(std::span<const std::uint64_t> indexes, rows_out rows) const {
  for (std::size_t r = 0; r < indexes.size(); ++r) unrank(indexes[r], rows + (r * width_));
}

void numbering::rank_many(rows_in rows, std::span<std::uint64_t> indexes) const {
  rank_each(indexes, [&](std::size_t r) { return rank(rows + (r * width_)); });
}

void numbering::walk(row_span state, rows_out out, std::size_t rows) const {
  out.visit([&](auto* data) {
    for (std::size_t r = 0; r < rows; ++r) {
      if (r > 0) step(state, true);
      data = std::copy_n(state.data(), width_, data);
    }
  });
}

}  // namespace permdex::detail
