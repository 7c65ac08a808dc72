#include "uncounted/group_proposals.hpp"

#include <algorithm>
#include <utility>

namespace permdex::detail {

void group_proposals::send(std::uint32_t item, std::uint32_t group, row_change& change) const {
  for (const std::uint32_t member : model_.party_of(item)) change.add(member, group);
}

bool group_proposals::next(const metered_row& at, dice& luck, row_change& change) {
  change.clear();
  const const_row_span row = at.row();
  const bool has_parties = model_.parties.has_repeats();
  if (model_.plan.most_groups < 2) return false;
  // It reads the whole row, so in a long one it is rarer.
  constexpr std::uint64_t usual_items = 200;
  if (has_parties && luck.below(2 * std::max<std::uint64_t>(row.size(), usual_items)) < usual_items)
    return deal_again(row, luck, change);
  if ((has_parties || !model_.plan.has_known_sizes()) && luck.below(4) == 0)
    return move_party(at, luck, change);
  const auto x = static_cast<std::uint32_t>(luck.below(row.size()));
  const auto y = static_cast<std::uint32_t>(luck.below(row.size()));
  if (row[x] == row[y]) return false;
  send(x, row[y], change);
  send(y, row[x], change);
  return true;
}

// Where the number of groups varies, the empty ones are one choice, however many there are.
bool group_proposals::move_party(const metered_row& at, dice& luck, row_change& change) const {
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
  send(item, group, change);
  return true;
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
      send(chosen[at], row[chosen[at]] == first ? second : first, change);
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
