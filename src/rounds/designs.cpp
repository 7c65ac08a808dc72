#include "rounds/designs.hpp"

#include <algorithm>
#include <numeric>

#include "families/table.hpp"
#include "random/draws.hpp"

namespace permdex::detail {
namespace {

/// start, start + 1, start - 1, start + 2 and so on, round a circle of n.
std::uint32_t zigzag(std::uint32_t start, std::uint32_t place, std::uint32_t n) {
  return (start + (place % 2 == 1 ? (place + 1) / 2 : n - (place / 2))) % n;
}

/// The circle method. With an odd number, the hub is no one, and its partner has a bye.
row_list round_robin(const group_plan& plan, dice& luck) {
  const std::uint32_t items = plan.items;
  const std::uint32_t rim = items - 1 + (items % 2);
  const std::vector<std::uint32_t> item_at = in_any_order(items, luck);
  row_list rounds;
  for (const std::uint32_t turn : in_any_order(rim, luck)) {
    std::vector<std::uint32_t> groups = in_any_order(plan.most_groups, luck);
    if (plan.left_over > 0) groups.insert(groups.begin(), sitting_out);
    std::vector<std::uint32_t>& row = rounds.emplace_back(items, groups[0]);
    for (std::uint32_t far = 1; far < groups.size(); ++far)
      row[item_at[(turn + far) % rim]] = row[item_at[(turn + rim - far) % rim]] = groups[far];
  }
  return rounds;
}

/// Williams's design. An odd number also needs each row backwards.
row_list williams(std::uint32_t items, dice& luck) {
  const std::vector<std::uint32_t> item_at = in_any_order(items, luck);
  row_list rounds;
  for (std::uint32_t square = 0; square <= items % 2; ++square) {
    for (const std::uint32_t start : in_any_order(items, luck)) {
      std::vector<std::uint32_t>& row = rounds.emplace_back();
      for (std::uint32_t place = 0; place < items; ++place)
        row.push_back(item_at[zigzag(start, place, items)]);
      if (square == 1) std::ranges::reverse(row);
    }
  }
  return rounds;
}

/// Walecki's circles, for an odd number: item 0 and then a zigzag of the others.
row_list walecki(std::uint32_t items, dice& luck) {
  const std::vector<std::uint32_t> item_at = in_any_order(items - 1, luck);
  row_list rounds;
  for (const std::uint32_t start : in_any_order(items / 2, luck)) {
    std::vector<std::uint32_t>& row = rounds.emplace_back(1, 0);
    for (std::uint32_t place = 0; place + 1 < items; ++place)
      row.push_back(1 + item_at[zigzag(start, place, items - 1)]);
  }
  return rounds;
}

/// Finds a matching by augmenting paths.
struct place_matcher {
  static constexpr std::uint32_t nowhere = UINT32_MAX;

  bool seat(std::uint32_t place) {
    const auto free = std::ranges::min_element(wanted[place], {}, [&](std::uint32_t item) {
      if (place_of[item] != nowhere) return INT32_MAX;
      return duties == nullptr ? 0 : duties->at(0, item).times;
    });
    return std::any_of(free, wanted[place].end(),
                       [&](std::uint32_t item) { return take(place, item); });
  }

  bool take(std::uint32_t place, std::uint32_t item) {
    if (is_tried[item]) return false;
    is_tried[item] = true;
    if (place_of[item] != nowhere && !seat(place_of[item])) return false;
    place_of[row[place] = item] = place;
    return true;
  }

  const meeting_table* duties;
  row_list wanted;
  std::vector<std::uint32_t> row;
  std::vector<std::uint32_t> place_of;
  std::vector<bool> is_tried{};
};

}  // namespace

std::vector<std::uint32_t> in_any_order(std::uint32_t size, dice& luck) {
  std::vector<std::uint32_t> order(size);
  draw_permutation(luck.words(), size, size, order.data());
  return order;
}

bool is_league(const description& shape) {
  const group_plan* plan = shape.groups.get();
  return plan != nullptr && shape.rules.empty() && plan->most_size == 2 && !plan->sizes.empty() &&
         plan->most_groups + plan->left_over == (plan->items + 1) / 2 && plan->left_over < 2 &&
         (!plan->is_by_name || plan->least_size == 2);
}

row_list known_design(const description& shape, bool of_neighbours, dice& luck) {
  const auto items = static_cast<std::uint32_t>(shape.items());
  if (!shape.rules.empty() || items < 2 || shape.width < items) return {};
  if (is_league(shape)) return round_robin(*shape.groups, luck);
  if (shape.kind == &circular_family && items % 2 == 1) return walecki(items, luck);
  return shape.kind == &permutations_family && of_neighbours ? williams(items, luck) : row_list{};
}

std::optional<std::vector<std::uint32_t>> least_used_places(const meeting_table& places,
                                                            const meeting_table* duties,
                                                            dice& luck) {
  using enum meeting_table::status;
  place_matcher matcher{duties, row_list(places.firsts), std::vector<std::uint32_t>(places.firsts),
                        std::vector<std::uint32_t>(places.items, place_matcher::nowhere)};
  for (std::uint32_t place = 0; place < places.firsts; ++place) {
    std::vector<std::uint32_t>& wanted = matcher.wanted[place] = in_any_order(places.items, luck);
    std::erase_if(wanted,
                  [&](std::uint32_t item) { return places.at(place, item).is == forbidden; });
    const auto times = [&](std::uint32_t item) { return places.at(place, item).times; };
    if (wanted.empty()) return std::nullopt;
    std::erase_if(wanted, [&, least = times(std::ranges::min(wanted, {}, times))](
                              std::uint32_t item) { return times(item) > least; });
  }
  for (const std::uint32_t place : in_any_order(places.firsts, luck)) {
    matcher.is_tried.assign(places.items, false);
    if (!matcher.seat(place)) return std::nullopt;
  }
  return std::move(matcher.row);
}

}  // namespace permdex::detail
