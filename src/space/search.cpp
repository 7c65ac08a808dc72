#include <permdex/search.hpp>

#include "base/errors.hpp"
#include "space/selection.hpp"

namespace permdex::detail {

void check_searchable(const space& rows) {
  const selection& selected = space_access::rows(rows);
  selected.whole().check_indexable();
  if (selected.shape().which != order::lexicographic && selected.whole().word_count() != 0U) {
    fail<std::invalid_argument>("search needs lexicographic order, and this space has another");
  }
  if (selected.step() != 1) {
    fail<std::invalid_argument>(
        "search needs consecutive rows, and this space is shuffled, reversed or strided");
  }
}

bool is_tree_of_picks(const space& rows) {
  const description& shape = space_access::rows(rows).shape();
  const family& kind = *shape.kind;
  return !shape.is_ruled() && kind.is_tree_of_picks && rows.symbols() >= 1 && rows.symbols() <= 64;
}

subtree_walker::subtree_walker(const space& rows, const integer& first, const integer& last)
    : rows_(&space_access::rows(rows)),
      state_(rows_->steps().state_size()),
      last_row_(rows.unrank(last - 1)),
      previous_(rows.width()) {
  rows_->steps().start(rows_->true_index(first), state_);
}

std::optional<std::size_t> subtree_walker::skip(std::size_t depth) {
  const const_row_span prefix = row().first(depth);
  const auto agreeing = [&](const std::vector<std::uint32_t>& other) {
    return static_cast<std::size_t>(std::ranges::mismatch(prefix, other).in1 - prefix.begin());
  };
  if (agreeing(last_row_) == depth) return std::nullopt;
  std::ranges::copy(prefix, previous_.begin());
  if (depth < row().size()) rows_->steps().last_with_prefix(state_, depth);
  rows_->steps().step(state_, true);
  return agreeing(previous_);
}

}  // namespace permdex::detail
