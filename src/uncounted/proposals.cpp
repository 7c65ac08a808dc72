#include "uncounted/proposals.hpp"

#include <algorithm>
#include <array>

namespace permdex::detail {

proposals::proposals(const rule_set& rules, const std::vector<std::uint32_t>& block_of_place,
                     const group_tree* groups)
    : rules_(rules), space_(rules.space()), groups_(groups), block_of_(block_of_place) {
  for (std::uint32_t place = 0; place < block_of_.size(); ++place) {
    if (block_of_[place] == symbol_keys::none) continue;
    blocks_.resize(std::max<std::size_t>(blocks_.size(), block_of_[place] + 1));
    blocks_[block_of_[place]].push_back(place);
    free_.push_back(place);
  }
  const auto is_whole_list = [&](std::uint32_t size) { return size == space_.symbols; };
  can_swap_ = free_.size() > 1 &&
              (!space_.reuses || std::ranges::all_of(rules.plain().sizes, is_whole_list));
  likes_neighbours_ = can_swap_ && blocks_.size() == 1 &&
                      std::ranges::any_of(rules.all(), [](const rule_data* rule) {
                        return rule->kind == &before_rule || rule->kind == &together_rule ||
                               rule->kind == &run_rule;
                      });
  if (groups == nullptr || !likes_neighbours_) return;
  depth_of_group_.resize(groups->nodes.size());
  for (std::size_t node = 1; node < groups->nodes.size(); ++node) {
    depth_of_group_[node] = depth_of_group_[groups->nodes[node].parent] + 1;
    deepest_ = std::max(deepest_, depth_of_group_[node]);
  }
  group_moves_ = std::clamp<std::uint64_t>(20'000 / free_.size(), 1,
                                           std::min(2 * groups->nodes.size(), free_.size() / 2));
}

bool proposals::next(const metered_row& at, dice& luck, row_change& change) {
  change.clear();
  if (free_.empty()) return false;
  if (space_.sorted) return replace_sorted(at, luck, change);
  if (!space_.uses_all && (!can_swap_ || luck.below(2) == 0)) return replace(at, luck, change);
  if (!can_swap_) return false;
  if (deepest_ > 0 && luck.below(free_.size()) < group_moves_)
    return move_groups(at.row(), luck, change);
  if (likes_neighbours_ && luck.below(2) == 0) return move_entries(at.row(), luck, change);
  return swap_two(at.row(), luck, change);
}

bool proposals::swap_two(const_row_span row, dice& luck, row_change& change) const {
  const std::size_t at = luck.below(free_.size());
  const std::uint32_t place = free_[at];
  const std::vector<std::uint32_t>& block = blocks_.size() == 1 ? free_ : blocks_[block_of_[place]];
  const std::uint32_t other = likes_neighbours_
                                  ? free_[(at + luck.length(free_.size() - 1)) % free_.size()]
                                  : block[luck.below(block.size())];
  if (row[place] == row[other]) return false;
  change.add(place, row[other]);
  change.add(other, row[place]);
  return true;
}

// Two at once can keep a sum that one would break.
bool proposals::replace(const metered_row& at, dice& luck, row_change& change) const {
  const std::vector<std::uint32_t>& sizes = rules_.plain().sizes;
  for (int left = luck.below(4) == 0 ? 2 : 1; left > 0; --left) {
    const std::uint32_t place = free_[luck.below(free_.size())];
    const auto symbol = static_cast<std::uint32_t>(
        space_.first_at(place) +
        luck.below(space_.reuses ? sizes[place % sizes.size()] : space_.symbols));
    if (std::ranges::count(change.places, place) > 0) return false;
    change.add(place, symbol);
  }
  return std::ranges::all_of(change.symbols, [&](std::uint32_t symbol) {
    const auto is_freed = [&](std::uint32_t place) { return at.row()[place] == symbol; };
    return std::cmp_less_equal(at.uses_of(symbol) + std::ranges::count(change.symbols, symbol) -
                                   std::ranges::count_if(change.places, is_freed),
                               space_.copies_of(symbol));
  });
}

bool proposals::replace_sorted(const metered_row& at, dice& luck, row_change& change) const {
  const const_row_span row = at.row();
  std::size_t place = luck.below(row.size());
  const auto symbol = static_cast<std::uint32_t>(luck.below(space_.symbols));
  // Only the first copy of an entry counts, or those with many would be replaced too often.
  if ((place > 0 && row[place - 1] == row[place]) || symbol == row[place] ||
      at.uses_of(symbol) == space_.copies_of(symbol))
    return false;
  for (; place + 1 < row.size() && row[place + 1] < symbol; ++place)
    change.add(place, row[place + 1]);
  for (const bool moves_down = change.places.empty();
       moves_down && place > 0 && row[place - 1] > symbol; --place)
    change.add(place, row[place - 1]);
  change.add(place, symbol);
  return true;
}

void proposals::rotate(const_row_span row, std::size_t first, std::size_t middle, std::size_t end,
                       row_change& change) const {
  for (std::size_t at = first, from = middle; at < end;
       ++at, from = from + 1 == end ? first : from + 1) {
    if (row[free_[at]] != row[free_[from]]) change.add(free_[at], row[free_[from]]);
  }
}

bool proposals::move_entries(const_row_span row, dice& luck, row_change& change) const {
  constexpr std::size_t most_places = 32;
  const std::size_t first = luck.below(free_.size());
  std::array lengths{luck.below(2) == 0 ? 1 : luck.length(8), luck.length(most_places)};
  if (luck.below(2) == 0) std::swap(lengths[0], lengths[1]);
  if (first + lengths[0] + lengths[1] > free_.size()) return false;
  rotate(row, first, first + lengths[0], first + lengths[0] + lengths[1], change);
  return !change.places.empty();
}

std::uint32_t proposals::shared_depth(std::uint32_t left, std::uint32_t right) const {
  left = groups_->owner_of[left];
  right = groups_->owner_of[right];
  while (left != right)
    (left > right ? left : right) = groups_->nodes[std::max(left, right)].parent;
  return depth_of_group_[left];
}

// It cuts the row in three places that are inside few enough groups. If the joins that it makes are
// such places too, there are as many to pick from for the way back.
bool proposals::move_groups(const_row_span row, dice& luck, row_change& change) {
  const std::uint64_t depth = luck.below(deepest_);
  const auto is_loose = [&](std::size_t before, std::size_t after) {
    return before == 0 || after == free_.size() ||
           shared_depth(row[free_[before - 1]], row[free_[after]]) <= depth;
  };
  cuts_.clear();
  for (std::uint32_t at = 0; at <= free_.size(); ++at) {
    if (is_loose(at, at)) cuts_.push_back(at);
  }
  std::array lengths{luck.length(cuts_.size()), luck.length(cuts_.size())};
  const std::size_t start = luck.below(cuts_.size());
  if (start + lengths[0] + lengths[1] >= cuts_.size()) return false;
  const std::size_t first = cuts_[start];
  const std::size_t middle = cuts_[start + lengths[0]];
  const std::size_t end = cuts_[start + lengths[0] + lengths[1]];
  if (!is_loose(first, middle) || !is_loose(end, first) || !is_loose(middle, end)) return false;
  rotate(row, first, middle, end, change);
  return !change.places.empty();
}

}  // namespace permdex::detail
