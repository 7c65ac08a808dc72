#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include <permdex/detail/chunks.hpp>
#include <permdex/for_each.hpp>

namespace permdex {

namespace detail {

/// Throws std::invalid_argument unless the rows are consecutive and in lexicographic order.
void check_searchable(const space& rows);

/// Moves through rows [first, last) of a searchable space by whole subtrees.
class subtree_walker {
 public:
  subtree_walker(const space& rows, const integer& first, const integer& last);

  [[nodiscard]] const_row_span row() const { return {state_.data(), last_row_.size()}; }

  /// Goes past every row that starts with the present row's first `depth` entries.
  /// Returns the first place that changed, or nothing at the end.
  std::optional<std::size_t> skip(std::size_t depth);

 private:
  const selection* rows_;
  row_buffer state_;
  std::vector<std::uint32_t> last_row_;
  std::vector<std::uint32_t> previous_;
};

template <class T, class Keep, class Visit>
bool search_chunk(const space& rows, const chunk& part, Keep& keep_prefix, Visit& visit) {
  subtree_walker tree(rows, part.first, part.last);
  std::vector<T> row(rows.width());
  for (std::optional<std::size_t> changed = 0; changed && !part.abandoned();) {
    std::size_t depth = *changed;
    bool kept = true;
    while (kept && depth < row.size()) {
      row[depth] = static_cast<T>(tree.row()[depth]);
      kept = keep_prefix(std::span<const T>{row.data(), ++depth});
    }
    if (kept && !goes_on(visit, std::span<const T>{row})) return false;
    changed = tree.skip(depth);
  }
  return true;
}

}  // namespace detail

/// Depth-first search of a lexicographic space, or a slice or shard of one.
///
/// `keep_prefix` is asked about each prefix, of length 1 up to the whole row, once its shorter
/// prefixes have been kept; rejecting one skips every row that starts with it. `visit` gets the
/// rows that are left, and may return false to stop, and then so does this.
///
/// With `threads` other than 1 (0: one for each core) the callbacks run on several threads at once,
/// and a prefix may be asked about more than once.
template <position T = std::uint32_t, class Keep, class Visit>
bool search(const space& rows, Keep&& keep_prefix, Visit&& visit, std::size_t threads = 1) {
  detail::check_element_size(rows, sizeof(T));
  detail::check_searchable(rows);
  const auto work = [&](const detail::chunk& part) {
    return detail::search_chunk<T>(rows, part, keep_prefix, visit);
  };
  if (threads != 1)
    return detail::run_chunks(rows.count(), detail::chunk_size::share, threads, work);
  const std::atomic<std::uint64_t> never = UINT64_MAX;
  return rows.empty() ||
         work({.number = 0, .first = 0, .last = rows.count(), .stopped_at = &never});
}

}  // namespace permdex
