#pragma once

#include <atomic>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <type_traits>
#include <variant>

#include <permdex/detail/tree_search.hpp>

namespace permdex {

/// Depth-first search of a lexicographic space, or a slice or shard of one, that carries a state.
///
/// `extend(state, prefix)` is asked about each prefix, of length 1 up to the whole row, with the
/// state of the prefix one shorter. It returns a std::optional with the prefix's own state, or
/// nothing to skip every row that starts with it. `visit(row, state)` gets the rows that are left,
/// and may return false to stop, and then so does this.
///
/// With `threads` other than 1 (0: one for each core) the callbacks run on several threads at once,
/// and a prefix may be asked about more than once.
template <position T = std::uint32_t, class State, class Extend, class Visit>
bool search_with(const space& rows, const State& start, Extend&& extend, Visit&& visit,
                 std::size_t threads = 1) {
  detail::check_element_size(rows, sizeof(T));
  detail::check_searchable(rows);
  const bool by_picks = detail::is_tree_of_picks(rows);
  const auto work = [&](const detail::chunk& part) {
    if (!by_picks) return detail::search_by_subtrees<T>(rows, part, start, extend, visit);
    detail::pick_search<T, State, std::remove_reference_t<Extend>, std::remove_reference_t<Visit>>
        tree(rows, part, extend, visit);
    return tree.along_edges(0, UINT64_MAX >> (64 - rows.symbols()), start, true, true);
  };
  if (threads != 1)
    return detail::run_chunks(rows.count(), detail::chunk_size::share, threads, work);
  const std::atomic<std::uint64_t> never = UINT64_MAX;
  return rows.empty() ||
         work({.number = 0, .first = 0, .last = rows.count(), .stopped_at = &never});
}

/// The same with no state: `keep_prefix(prefix)` says whether to go on from it, and `visit(row)`
/// gets the rows that are left.
template <position T = std::uint32_t, class Keep, class Visit>
bool search(const space& rows, Keep&& keep_prefix, Visit&& visit, std::size_t threads = 1) {
  return search_with<T>(
      rows, std::monostate{},
      [&](std::monostate none, std::span<const T> prefix) {
        return keep_prefix(prefix) ? std::optional{none} : std::nullopt;
      },
      [&](std::span<const T> row, std::monostate /*none*/) { return detail::goes_on(visit, row); },
      threads);
}

}  // namespace permdex
