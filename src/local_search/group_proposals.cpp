#include "local_search/group_proposals.hpp"

#include <algorithm>
#include <utility>

#include <permdex/detail/small_buffer.hpp>

namespace permdex::detail {

bool group_proposals::next(const searched_row& at, dice& luck, row_change& change) {
  change.clear();
  const const_row_span row = at.row();
  const bool has_parties = model_.parties.has_repeats();
  if (model_.plan.most_groups < 2) return false;
  // It reads the whole row, so in a long one it is rarer.
  constexpr std::uint64_t usual_items = 200;
  if (has_parties && luck.below(2 * std::max<std::uint64_t>(row.size(), usual_items)) < usual_items)
    return deal_again(row, luck, change);
  // Item by item, the number of groups changes only by way of rows that are far from valid.
  if (!model_.plan.has_fixed_number() &&
      luck.below(4 * std::max<std::uint64_t>(row.size(), usual_items)) < usual_items)
    return luck.below(2) == 0 ? start_group(at, luck, change) : end_group(at, luck, change);
  if ((has_parties || !model_.plan.has_known_sizes()) && luck.below(4) == 0)
    return move_party(at, luck, change);
  const auto x = static_cast<std::uint32_t>(luck.below(row.size()));
  const auto y = static_cast<std::uint32_t>(luck.below(row.size()));
  if (row[x] == row[y]) return false;
  change.send(model_.party_of(x), row[y]);
  change.send(model_.party_of(y), row[x]);
  return true;
}

// Where the number of groups varies, the empty ones are one choice, however many there are.
bool group_proposals::move_party(const searched_row& at, dice& luck, row_change& change) const {
  const std::uint32_t groups = model_.plan.most_groups;
  const bool is_fixed = model_.plan.has_fixed_number();
  const auto item = static_cast<std::uint32_t>(luck.below(at.row().size()));
  auto group = static_cast<std::uint32_t>(luck.below(groups + (is_fixed ? 0 : 1)));
  if (group == groups) {
    for (group = 0; group < groups && at.uses_of(group) > 0;) ++group;
  } else if (!is_fixed && at.uses_of(group) == 0) {
    return false;
  }
  if (group == groups || group == at.row()[item]) return false;
  change.send(model_.party_of(item), group);
  return true;
}

std::pair<std::uint32_t, std::uint32_t> group_proposals::parties_moved() const {
  constexpr std::uint32_t most_sizes = 12;
  const group_plan& plan = model_.plan;
  return {model_.parties.has_repeats() ? 1 : plan.least_size,
          std::min(plan.most_size, plan.least_size + most_sizes - 1)};
}

// Each party is picked by one of its items, in any order. The group is picked by one of its own,
// and where each party goes by one there.
std::pair<integer, integer> group_proposals::odds_of(const_row_span left, std::size_t items) const {
  const auto [fewest, most] = parties_moved();
  integer starting = items;
  integer ending = most - fewest + 1;
  std::size_t size = 0;
  for (std::size_t at = 0; at < leaders_.size(); ++at) {
    size += model_.party_of(leaders_[at]).size();
    starting *= (at + 1) * model_.party_of(leaders_[at]).size();
    ending *= left[at];
  }
  return {starting, ending * size};
}

// Of these two, the likelier is made only as often as the other would undo it.
bool group_proposals::start_group(const searched_row& at, dice& luck, row_change& change) {
  const const_row_span row = at.row();
  std::uint32_t empty = 0;
  while (empty < model_.plan.most_groups && at.uses_of(empty) > 0) ++empty;
  if (empty == model_.plan.most_groups) return false;
  const auto [fewest, most] = parties_moved();
  leaders_.clear();
  for (std::uint64_t more = fewest + luck.below(most - fewest + 1); more > 0; --more) {
    const std::uint32_t leader =
        model_.leader_of(static_cast<std::uint32_t>(luck.below(row.size())));
    if (std::ranges::count(leaders_, leader) > 0) return false;
    leaders_.push_back(leader);
    change.send(model_.party_of(leader), empty);
  }
  row_buffer left(leaders_.size());
  std::ranges::transform(leaders_, left.begin(), [&](std::uint32_t leader) {
    const auto leaves_too = [&](std::uint32_t item) { return row[item] == row[leader]; };
    return at.uses_of(row[leader]) -
           static_cast<std::uint32_t>(std::ranges::count_if(change.places, leaves_too));
  });
  const auto [starting, ending] = odds_of(left, row.size());
  return luck.happens(ending, starting);
}

bool group_proposals::end_group(const searched_row& at, dice& luck, row_change& change) {
  const const_row_span row = at.row();
  const std::uint32_t group = row[luck.below(row.size())];
  leaders_.clear();
  for (std::uint32_t item = 0; item < row.size(); ++item) {
    if (row[item] == group && model_.leader_of(item) == item) leaders_.push_back(item);
  }
  const auto [fewest, most] = parties_moved();
  if (leaders_.size() < fewest || leaders_.size() > most) return false;
  row_buffer left(leaders_.size());
  for (std::size_t which = 0; which < left.size(); ++which) {
    const std::uint32_t other = row[luck.below(row.size())];
    if (other == group) return false;
    left[which] = at.uses_of(other);
    change.send(model_.party_of(leaders_[which]), other);
  }
  const auto [starting, ending] = odds_of(left, row.size());
  return luck.happens(starting, ending);
}

// A party can seldom swap with one of its own size. So a few parties of two groups are dealt out
// between them again, in any of the ways that keep the groups' sizes.
bool group_proposals::deal_again(const_row_span row, dice& luck, row_change& change) {
  constexpr std::size_t most_dealt = 6;
  const std::uint32_t first = row[luck.below(row.size())];
  const std::uint32_t second = row[luck.below(row.size())];
  if (first == second) return false;
  leaders_.clear();
  for (std::uint32_t item = 0; item < row.size(); ++item) {
    if ((row[item] == first || row[item] == second) && model_.leader_of(item) == item)
      leaders_.push_back(item);
  }
  const std::size_t dealt =
      std::min<std::size_t>(leaders_.size(), most_dealt + (luck.length(leaders_.size()) % 8));
  for (std::size_t at = 0; at < dealt; ++at)
    std::swap(leaders_[at], leaders_[at + luck.below(leaders_.size() - at)]);
  const const_row_span chosen = const_row_span{leaders_}.first(dealt);
  const std::uint64_t crossing = even_trade(chosen, row, first, luck);
  for (std::size_t at = 0; at < dealt; ++at) {
    if (((crossing >> at) & 1U) != 0)
      change.send(model_.party_of(chosen[at]), row[chosen[at]] == first ? second : first);
  }
  return !change.places.empty();
}

std::uint64_t group_proposals::even_trade(const_row_span leaders, const_row_span row,
                                          std::uint32_t first, dice& luck) const {
  constexpr int most_deals = 16;
  for (int deal = 0; deal < most_deals; ++deal) {
    const std::uint64_t crossing = luck.word();
    std::int64_t gain = 0;
    for (std::size_t at = 0; at < leaders.size(); ++at) {
      const std::int64_t size = std::ssize(model_.party_of(leaders[at]));
      if (((crossing >> at) & 1U) != 0) gain += row[leaders[at]] == first ? -size : size;
    }
    if (gain == 0) return crossing;
  }
  return 0;
}

}  // namespace permdex::detail
