// From groups of items to their row, of which equal items make several.

#include "space/rank_groups.hpp"

#include <algorithm>
#include <optional>
#include <ranges>
#include <set>

#include <permdex/limits.hpp>

#include "base/watch.hpp"
#include "space/checks.hpp"

namespace permdex::detail {
namespace {

/// Deals the groups that one class of items is in among its members in the next way. Returns false
/// after the last.
bool next_deal(const item_classes* classes, row_span row) {
  for (std::uint32_t which = classes == nullptr ? 0 : classes->size(); which-- > 0;) {
    const const_row_span members = classes->members(which);
    auto groups = members | std::views::transform(
                                [&](std::uint32_t item) -> std::uint32_t& { return row[item]; });
    if (std::ranges::next_permutation(groups).found) return true;
  }
  return false;
}

/// Calls `use(row)` on each row of the space that shows the groups, until it returns false.
template <class Use>
void for_each_match(const space& rows, const item_classes* classes, member_lists groups, Use use) {
  const selection& selected = space_access::rows(rows);
  const rule_set* rules = selected.source().rules();
  std::vector<std::uint32_t> dealt = row_of_groups(rows, classes, groups);
  std::vector<std::uint32_t> row;
  bool has_match = false;
  std::uint64_t entries = 0;
  do {
    entries += dealt.size();
    if (entries > limits::match_entries) {
      fail<std::length_error>(
          "equal items make these groups in so many ways that trying them is past the limit of ",
          limits::match_entries, " entries: rank positions, or give the items different names");
    }
    checkpoint();
    selected.shape().groups->renumber(row = dealt);
    if (entries == row.size()) selected.shape().groups->check(row);
    if (rules != nullptr && rules->first_broken(rules->all(), row) != nullptr) continue;
    if (!selected.is_whole() && !selected.own_index(selected.whole().rank(row.data()))) continue;
    has_match = true;
    if (!use(row)) return;
  } while (next_deal(classes, dealt));
  if (has_match) return;
  // Either of these says why.
  if (rules != nullptr) rules->check_keeps_all(row);
  static_cast<void>(rows.rank(row));
}

}  // namespace

std::vector<std::uint32_t> row_of_groups(const space& rows, const item_classes* classes,
                                         member_lists groups) {
  const std::size_t items = rows.width();
  std::vector<std::uint32_t> row(items);
  std::vector<std::uint32_t> used(classes == nullptr ? items : classes->size());
  std::size_t members = 0;
  for (std::uint32_t group = 0; group < groups.size(); ++group) {
    if (groups[group].empty())
      fail<std::invalid_argument>("group ", group, " (from 0) is empty, and none can be");
    for (const std::uint32_t& which : groups[group]) {
      const const_row_span equals =
          classes == nullptr ? const_row_span{&which, 1} : classes->members(which);
      if (used[which] == equals.size()) {
        fail<std::invalid_argument>("group ", group, " (from 0) has an item that is used ",
                                    equals.size() + 1,
                                    " times by then, but the items have it only ", equals.size());
      }
      row[equals[used[which]++]] = group;
      ++members;
    }
  }
  if (members != items)
    fail<std::invalid_argument>("the groups have ", members, " items, but must have all ", items);
  return row;
}

integer rank_groups(const space& rows, const item_classes* classes, member_lists groups) {
  const selection& selected = space_access::rows(rows);
  std::optional<std::vector<std::uint32_t>> lowest;
  for_each_match(rows, classes, groups, [&](const std::vector<std::uint32_t>& row) {
    if (!lowest || (selected.is_whole() ? row < *lowest : rows.rank(row) < rows.rank(*lowest)))
      lowest = row;
    return true;
  });
  return rows.rank(*lowest);
}

std::uint64_t count_groups(const space& rows, const item_classes* classes, member_lists groups,
                           std::uint64_t most) {
  // Groups that hold equal items can give one row in several ways.
  std::set<std::vector<std::uint32_t>> found;
  for_each_match(rows, classes, groups, [&](const std::vector<std::uint32_t>& row) {
    found.insert(row);
    return found.size() < most;
  });
  return found.size();
}

}  // namespace permdex::detail
