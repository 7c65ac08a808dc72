#pragma once

#include <concepts>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <utility>
#include <vector>

#include <permdex/integer.hpp>

namespace permdex {

/// One number, as in `4`, or a range with both ends included, as in `{3, 5}` and `{3, {}}`.
struct number_or_range {
  number_or_range() = default;
  template <std::convertible_to<integer> Number>
  number_or_range(const Number& number) : least(number), most(least) {}
  number_or_range(integer from, std::optional<integer> to)
      : least(std::move(from)), most(std::move(to)), is_range(true) {}

  /// Not set if nothing was given.
  std::optional<integer> least;
  std::optional<integer> most;
  bool is_range = false;
};

/// How to split items into groups, none of which is empty. With nothing set, in any way at all.
struct group_options {
  /// How many groups. One number, with no size, gives sizes that differ by at most 1.
  number_or_range k{};
  /// Of each group. With one number for each of the two, items may be left over, but only for
  /// rounds in which those sit out.
  number_or_range size{};
  /// Instead of those two: just these sizes.
  std::vector<integer> sizes{};
  /// If set, there are this many groups, and they differ from each other as if they had names.
  /// Size j of `sizes` is then that of group j.
  std::optional<std::size_t> names{};
};

}  // namespace permdex
