// Ranking a row of items when some of the items are equal.

#include <algorithm>
#include <set>
#include <vector>

#include <permdex/detail/item_classes.hpp>
#include <permdex/for_each.hpp>
#include <permdex/limits.hpp>

#include "arithmetic/products.hpp"
#include "space/checks.hpp"

namespace permdex::detail {
namespace {

/// The places that want one class, and the ways to put its items in them.
struct assignment {
  std::uint32_t which;
  std::vector<std::uint32_t> places;
};

std::vector<assignment> group_places(const item_classes& classes, const_row_span wanted) {
  std::vector<assignment> groups(classes.size());
  for (std::uint32_t which = 0; which < groups.size(); ++which) groups[which].which = which;
  for (std::uint32_t place = 0; place < wanted.size(); ++place) {
    auto& places = groups[wanted[place]].places;
    places.push_back(place);
    if (const std::size_t copies = classes.members(wanted[place]).size(); places.size() > copies) {
      fail<std::invalid_argument>("the item at position ", place, " (from 0) of the row is used ",
                                  places.size(), " times by then, but the items have it only ",
                                  copies);
    }
  }
  std::erase_if(groups, [](const assignment& group) { return group.places.empty(); });
  return groups;
}

/// How many rows of positions show the same items.
integer count_matches(const item_classes& classes, const std::vector<assignment>& groups) {
  integer matches = 1;
  for (const assignment& group : groups) {
    matches *= falling_factorial(classes.members(group.which).size(), group.places.size());
  }
  return matches;
}

/// Calls `use` with `row` set to each of them.
template <class Use>
void for_each_match(const item_classes& classes, std::span<const assignment> groups, row_span row,
                    Use& use) {
  for (; !groups.empty() && classes.members(groups[0].which).size() == 1;
       groups = groups.subspan(1)) {
    row[groups[0].places[0]] = classes.members(groups[0].which)[0];
  }
  if (groups.empty()) {
    use();
    return;
  }
  const const_row_span members = classes.members(groups[0].which);
  const auto& places = groups[0].places;
  std::vector<std::uint32_t> items(members.begin(), members.end());
  do {
    for (std::size_t i = 0; i < places.size(); ++i) row[places[i]] = items[i];
    for_each_match(classes, groups.subspan(1), row, use);
    std::reverse(items.begin() + static_cast<std::ptrdiff_t>(places.size()), items.end());
  } while (std::ranges::next_permutation(items).found);
}

/// Calls `found` with the index of each matching row, in any order, and for a circular space more
/// than once. Tries every match, or every row if those are fewer.
template <class Found>
void search_matches(const space& rows, const item_classes& classes, const_row_span wanted,
                    const std::vector<assignment>& groups, Found found) {
  const selection& selected = space_access::rows(rows);
  const numbering& whole = selected.whole();
  const integer matches = count_matches(classes, groups);
  if (std::min(matches, selected.count()) * wanted.size() > limits::match_entries) {
    fail<std::length_error>(
        "equal items make this row in so many ways that searching this order or "
        "slice for them is past the limit of ",
        limits::match_entries, " entries: rank positions, or use distinct permutations");
  }
  row_buffer row(wanted.size());
  if (selected.count() < matches) {
    integer index;
    for_each(rows, [&](const_row_span candidate) {
      std::ranges::transform(candidate, row.begin(), [&](auto item) { return classes.of(item); });
      if (selected.matches().shows(row, wanted)) found(index);
      ++index;
    });
    return;
  }
  const auto consider = [&] {
    if (!selected.matches().admits(row)) return;
    if (const auto index = selected.own_index(whole.rank(row.data()))) found(*index);
  };
  for_each_match(classes, groups, row, consider);
}

bool is_ambiguous(const space& rows, const item_classes& classes) {
  return !rows.empty() && !space_access::rows(rows).shape().has_classes() && classes.has_repeats();
}

}  // namespace

integer rank_classes(const space& rows, const item_classes& classes, const_row_span wanted) {
  const selection& selected = space_access::rows(rows);
  const numbering& whole = selected.whole();
  // With no repeats, class c is item c.
  if (!is_ambiguous(rows, classes)) return rows.rank(wanted);
  check_buffer(whole, wanted.size(), 1);
  whole.check_indexable();

  const std::vector<assignment> groups = group_places(classes, wanted);
  if (row_buffer row(wanted.size()); selected.matches().lowest_match(classes, wanted, row)) {
    const integer lowest = whole.rank(row.data());
    const std::optional<integer> step = selected.step();
    if (const auto own = selected.own_index(lowest); own && step > 0) return *own;
    if (step > 0 && lowest > selected.true_index(selected.count() - 1)) return rows.rank(row);
  }
  std::optional<integer> lowest;
  search_matches(rows, classes, wanted, groups, [&](const integer& index) {
    if (!lowest || index < *lowest) lowest = index;
  });
  if (!lowest) fail<std::invalid_argument>("no row of this slice has those items");
  return *std::move(lowest);
}

integer count_classes(const space& rows, const item_classes& classes, const_row_span wanted) {
  if (!is_ambiguous(rows, classes)) return 1;
  const std::vector<assignment> groups = group_places(classes, wanted);
  const bool has_every_row = rows.count() == falling_factorial(rows.symbols(), rows.width());
  if (has_every_row) return count_matches(classes, groups);
  std::set<integer> indexes;
  search_matches(rows, classes, wanted, groups,
                 [&](const integer& index) { indexes.insert(index); });
  return indexes.size();
}

}  // namespace permdex::detail
