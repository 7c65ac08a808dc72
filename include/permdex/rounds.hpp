#pragma once

#include <algorithm>
#include <cstdint>
#include <string>
#include <vector>

#include <permdex/detail/api.hpp>
#include <permdex/space.hpp>

namespace permdex {

/// What rounds of permutations or derangements keep from repeating.
enum class balance : std::uint8_t {
  /// For those, places. Groups balance who shares a group, and circles who is side by side.
  usual,
  /// An item at a place, as in a Latin square.
  places,
  /// One item straight before another.
  neighbours,
  /// As in a Williams design.
  both,
};

/// In a round of groups, the entry of an item that sits out.
inline constexpr std::uint32_t sitting_out = UINT32_MAX - 1;
/// In an earlier round of groups, the entry of an item that was not there; in one of orders, an
/// item that has gone since.
inline constexpr std::uint32_t absent = UINT32_MAX;

struct round_options {
  permdex::balance balance = balance::usual;
  /// Rounds already played. They count towards the meetings, and need not keep the rules. A round
  /// of groups may have further entries, for items that have gone.
  std::vector<std::vector<std::uint32_t>> after{};
  /// Whether to give the nearest that were found, rather than throw, if none are balanced.
  bool nearest = false;
  /// For groups whose number and size leave some items over. Those take turns to sit out.
  bool sit_out = false;
  /// Each group of even size is two equal sides. An entry is then twice the group's number, and 1
  /// more on its second side, in earlier rounds too. In pairs, the first side is at home.
  bool sides = false;
};

template <class Row>
struct schedule {
  std::vector<Row> rounds;
  /// Empty if they are balanced. Otherwise it says which meetings repeat.
  std::string repeats;
};

namespace detail {
PERMDEX_API schedule<std::vector<std::uint32_t>> make_rounds(const space& rows, const integer& m,
                                                             const round_options& options,
                                                             word_source words);
}  // namespace detail

/// m rows of a whole space of groups, permutations, derangements or circles, such that the numbers
/// of times that any two meetings happen differ by at most 1. They are random, but neither uniform
/// nor indexed, and a later release may change those that a seed gives.
///
/// Throws std::invalid_argument if arithmetic shows that there are none, and std::length_error if
/// none are found within limits::round_steps.
template <detail::bit_generator Generator = generator>
[[nodiscard]] schedule<std::vector<std::uint32_t>> rounds(const space& rows, const integer& m,
                                                          Generator&& source = {},
                                                          const round_options& options = {}) {
  return detail::make_rounds(rows, m, options, detail::word_source(source));
}

/// The same with a view's items in them. `options.after` still holds rows of positions(). With
/// sides, each group is two lists in turn. Those who sit out are a last list.
template <class View, detail::bit_generator Generator = generator>
  requires requires(const View& view) { view.positions(); }
[[nodiscard]] schedule<typename View::value_type> rounds(const View& view, const integer& m,
                                                         Generator&& source = {},
                                                         const round_options& options = {}) {
  auto [rows, repeats] = rounds(view.positions(), m, source, options);
  schedule<typename View::value_type> made{.rounds = {}, .repeats = std::move(repeats)};
  for (std::vector<std::uint32_t>& row : rows) {
    std::ranges::replace(row, sitting_out, view.positions().symbols() * (options.sides ? 2 : 1));
    made.rounds.push_back(view.arrange(row));
  }
  return made;
}

}  // namespace permdex
