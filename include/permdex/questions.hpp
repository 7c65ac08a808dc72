#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include <permdex/decimal.hpp>
#include <permdex/detail/api.hpp>
#include <permdex/detail/item_classes.hpp>
#include <permdex/integer.hpp>

// What check, conflict and distribution give. They know a rule by its number, from 0, among all
// that the space has been given.
namespace permdex {

/// A rule that a row breaks.
struct breach {
  /// Empty for a condition of the family, such as that of derangements.
  std::optional<std::size_t> rule;
  /// The places at fault, or for groups the groups, in ascending order. There are none where the
  /// row as a whole is, as under a sum.
  std::vector<std::size_t> places;
  /// For people: the family's condition, or such as "its value is 7". It may be empty.
  std::string note;
};

/// Rules that together leave no row.
struct rule_conflict {
  /// In ascending order. There are none if the space has a row, or its family has none.
  std::vector<std::size_t> rules;
  /// Whether it is known that none of them can be dropped. That is given two seconds.
  bool is_minimal = true;
};

/// The number of rows in which a statistic has one value.
struct value_count {
  decimal value;
  integer count;
};

namespace detail {

/// space::check for a row that shows these classes of items, as for rank_classes. It has no breach
/// if any row that shows them has none.
PERMDEX_API std::vector<breach> check_classes(const space& rows, class_lists lists,
                                              const_row_span wanted);
/// The same for groups, as for rank_groups. A breach numbers them as they are given.
PERMDEX_API std::vector<breach> check_groups(const space& rows, const item_classes* classes,
                                             std::span<const std::vector<std::uint32_t>> groups);

/// Throws std::out_of_range if there are no rows at all.
PERMDEX_API decimal share_of(const integer& kept, const integer& all);

// These take the parts of a chain, or one space.

/// A rule's number stands for that rule of every part.
PERMDEX_API rule_conflict conflict_of(std::span<const space> parts);
/// The last rule of each part is from as_statistic().
PERMDEX_API std::vector<value_count> distribution_of(std::span<const space> parts);

}  // namespace detail
}  // namespace permdex
