#pragma once

#include <algorithm>
#include <array>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <utility>
#include <vector>

#include <permdex/detail/api.hpp>
#include <permdex/detail/chunks.hpp>
#include <permdex/for_each.hpp>

namespace permdex::detail {

/// Throws std::invalid_argument unless the rows are consecutive and in lexicographic order.
PERMDEX_API void check_searchable(const space& rows);

/// Moves through rows [first, last) of a searchable space by whole subtrees.
class PERMDEX_API subtree_walker {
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

/// For any searchable space.
template <class T, class State, class Extend, class Visit>
bool search_by_subtrees(const space& rows, const chunk& part, const State& start, Extend& extend,
                        Visit& visit) {
  subtree_walker tree(rows, part.first, part.last);
  std::vector<T> row(rows.width());
  std::vector<std::optional<State>> states(row.size() + 1);
  states[0].emplace(start);
  for (std::optional<std::size_t> changed = 0; changed && !part.abandoned();) {
    std::size_t depth = *changed;
    for (; states[depth] && depth < row.size(); ++depth) {
      row[depth] = static_cast<T>(tree.row()[depth]);
      std::optional<State> next =
          extend(std::as_const(*states[depth]), std::span<const T>{row.data(), depth + 1});
      states[depth + 1].reset();
      if (next) states[depth + 1].emplace(*std::move(next));
    }
    if (states[depth] && !goes_on(visit, std::span<const T>{row}, std::as_const(*states[depth])))
      return false;
    changed = tree.skip(depth);
  }
  return true;
}

/// Whether each place can take any item that is unused, from at most 64, within the first and last
/// rows.
PERMDEX_API bool is_tree_of_picks(const space& rows);

/// The quick twin for those: a recursion over a mask of the unused items.
template <class T, class State, class Extend, class Visit>
class pick_search {
 public:
  pick_search(const space& rows, const chunk& part, Extend& extend, Visit& visit)
      : part_(part),
        extend_(extend),
        visit_(visit),
        width_(rows.width()),
        first_(rows.unrank(part.first)),
        last_(rows.unrank(part.last - 1)) {}

  /// Goes down while the prefix is that of the first or the last row, and so some picks are out of
  /// bounds.
  bool along_edges(std::size_t depth, std::uint64_t unused, const State& state, bool on_first,
                   bool on_last) {
    if (depth == width_) return goes_on(visit_, std::span<const T>{row_.data(), depth}, state);
    if (!on_first && !on_last) return below(depth, unused, state);
    std::uint64_t picks = unused;
    if (on_first) picks &= UINT64_MAX << first_[depth];
    if (on_last) picks &= UINT64_MAX >> (63 - last_[depth]);
    return each_pick(depth, picks, state, [&](std::uint64_t bit, const State& next) {
      return along_edges(depth + 1, unused ^ bit, next, on_first && row_[depth] == first_[depth],
                         on_last && row_[depth] == last_[depth]);
    });
  }

 private:
  template <class Onward>
  [[gnu::always_inline]] bool each_pick(std::size_t depth, std::uint64_t picks, const State& state,
                                        Onward onward) {
    for (; picks != 0; picks &= picks - 1) {
      row_[depth] = static_cast<T>(std::countr_zero(picks));
      const std::optional<State> next = extend_(state, std::span<const T>{row_.data(), depth + 1});
      if (next && !onward(picks & (0 - picks), *next)) return false;
    }
    return true;
  }

  /// Most prefixes are in the last few places, where a call would cost as much as the work.
  template <std::size_t Places>
  [[gnu::always_inline]] bool last_places(std::size_t depth, std::uint64_t unused,
                                          const State& state) {
    if constexpr (Places == 0) {
      return goes_on(visit_, std::span<const T>{row_.data(), depth}, state);
    } else {
      return each_pick(depth, unused, state,
                       [&](std::uint64_t bit, const State& next) __attribute__((always_inline)) {
                         return last_places<Places - 1>(depth + 1, unused ^ bit, next);
                       });
    }
  }

  bool below(std::size_t depth, std::uint64_t unused, const State& state) {
    if (depth + 3 == width_) return last_places<3>(depth, unused, state);
    if (depth == width_) return last_places<0>(depth, unused, state);
    // Abandoned work counts as done.
    if (part_.abandoned()) return true;
    return each_pick(depth, unused, state, [&](std::uint64_t bit, const State& next) {
      return below(depth + 1, unused ^ bit, next);
    });
  }

  const chunk& part_;
  Extend& extend_;
  Visit& visit_;
  std::size_t width_;
  std::vector<std::uint32_t> first_;
  std::vector<std::uint32_t> last_;
  std::array<T, 64> row_{};
};

}  // namespace permdex::detail
