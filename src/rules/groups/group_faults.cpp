// Which groups of a row break a rule.

#include <algorithm>
#include <map>

#include "rules/groups/group_terms.hpp"

namespace permdex::detail {
namespace {

void find_rivals(const feud& rivals, const indexed_row& row, faults& found) {
  std::map<std::uint32_t, std::size_t> seated;
  for (const std::uint32_t y : rivals.ys) ++seated[row[y]];
  for (const std::uint32_t x : rivals.xs) {
    if (seated[row[x]] > (std::ranges::binary_search(rivals.ys, x) ? 1 : 0)) found.add(row[x]);
  }
}

void find_wrong_totals(const group_total& total, const indexed_row& row, std::size_t groups,
                       faults& found) {
  std::vector<int128> sums(groups);
  for (std::size_t at = 0; at < total.items.size(); ++at)
    sums[row[total.items[at]]] += total.weight(at);
  const auto ends = std::ranges::minmax(sums);
  found.add_each(groups, [&](std::size_t group) {
    const int128 sum = sums[group];
    return sum < total.least || sum > total.most ||
           (total.is_level && (sum > ends.min + 1 || sum < ends.max - 1));
  });
}

}  // namespace

bool find_groups_at_fault(const rule_data& rule, const setting& space, const indexed_row& row,
                          faults& found) {
  if (row.size() == 0) return false;
  const group_plan& plan = *space.groups;
  if (rule.is_of_family) {
    std::vector<std::uint32_t> sizes = group_sizes_in(row.entries());
    if (plan.is_named) sizes.resize(plan.most_groups);
    return found.add_each(sizes.size(), [&](std::uint32_t group) {
      return sizes[group] < plan.least_of(group) || sizes[group] > plan.most_of(group);
    }) || !group_rule.keeps(rule, space, row.entries());
  }
  const group_terms& terms = *rule.terms;
  for (const item_set& party : terms.parties) {
    for (const std::uint32_t item : party) {
      if (row[item] != row[party[0]]) found.add(place_list{row[party[0]], row[item]});
    }
  }
  for (const std::uint32_t item : terms.at_name) {
    if ((row[item] == terms.name) != terms.is_pin) found.add(row[item]);
  }
  for (const feud& each : terms.feuds) find_rivals(each, row, found);
  if (terms.totals.empty()) return found.any();
  const std::size_t groups = plan.is_named ? plan.most_groups : std::ranges::max(row.entries()) + 1;
  for (const group_total& total : terms.totals) find_wrong_totals(total, row, groups, found);
  return found.any();
}

}  // namespace permdex::detail
