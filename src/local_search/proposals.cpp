#include "local_search/proposals.hpp"

#include <algorithm>
#include <array>
#include <numeric>

#include "rules/whole_sum.hpp"

namespace permdex::detail {

proposals::proposals(const rule_set& rules, const std::vector<std::uint32_t>& block_of_place,
                     const bundle_tree* bundles)
    : rules_(rules), space_(rules.space()), bundles_(bundles), block_of_(block_of_place) {
  for (std::uint32_t place = 0; place < block_of_.size(); ++place) {
    if (block_of_[place] == symbol_keys::none) continue;
    blocks_.resize(std::max<std::size_t>(blocks_.size(), block_of_[place] + 1));
    blocks_[block_of_[place]].push_back(place);
    free_.push_back(place);
  }
  const auto is_whole_list = [&](std::uint32_t size) { return size == space_.symbols; };
  can_swap_ = free_.size() > 1 &&
              (!space_.reuses || std::ranges::all_of(rules.plain().sizes, is_whole_list));
  const auto is_mended_by = [&](moves which) {
    const auto of_rule = [](const rule_data* rule) { return rule->kind->search.mended_by; };
    return can_swap_ && blocks_.size() == 1 && std::ranges::count(rules.all(), which, of_rule) > 0;
  };
  likes_neighbours_ = is_mended_by(moves::shifts);
  has_spacing_ = is_mended_by(moves::turns);
  if (!space_.has_copies) find_named();
  if (const rule_span sums = rules.of_kind(sum_rule); !sums.empty() && !space_.uses_all)
    sort_by_value(*sums[0]->sum);
  if (bundles == nullptr || !likes_neighbours_) return;
  depth_of_bundle_.resize(bundles->nodes.size());
  for (std::size_t node = 1; node < bundles->nodes.size(); ++node) {
    depth_of_bundle_[node] = depth_of_bundle_[bundles->nodes[node].parent] + 1;
    deepest_ = std::max(deepest_, depth_of_bundle_[node]);
  }
  bundle_moves_ = std::clamp<std::uint64_t>(20'000 / free_.size(), 1,
                                            std::min(2 * bundles->nodes.size(), free_.size() / 2));
}

void proposals::find_named() {
  for (const rule_data* rule : rules_.all()) {
    if (!rule->kind->search.gathers_items) continue;
    if (rule->key_of.size() == 0) std::ranges::copy(rule->numbers, std::back_inserter(named_));
    for (std::uint32_t key = 0; key < rule->key_of.size(); ++key)
      std::ranges::copy(rule->key_of.members(key), std::back_inserter(named_));
  }
  if (8 * named_.size() > free_.size()) named_.clear();
}

void proposals::sort_by_value(const whole_sum& sum) {
  by_value_.resize(space_.symbols);
  rank_of_.resize(space_.symbols);
  std::iota(by_value_.begin(), by_value_.end(), 0U);
  std::ranges::sort(by_value_, {},
                    [&](std::uint32_t symbol) { return std::pair{sum.value(symbol), symbol}; });
  for (std::uint32_t rank = 0; rank < by_value_.size(); ++rank) rank_of_[by_value_[rank]] = rank;
}

bool proposals::next(const searched_row& at, dice& luck, row_change& change) {
  change.clear();
  if (free_.empty()) return false;
  if (space_.sorted) return replace(at, luck, change) && keep_sorted(at.row(), change);
  if (!space_.uses_all && (!can_swap_ || luck.below(2) == 0)) return replace(at, luck, change);
  if (!can_swap_) return false;
  if (!named_.empty() && luck.below(4) == 0) return swap_named(at, luck, change);
  if (has_spacing_ && luck.below(8) == 0) return turn_stretch(at.row(), luck, change);
  if (deepest_ > 0 && luck.below(free_.size()) < bundle_moves_)
    return move_bundles(at.row(), luck, change);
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
  change.swap(row, place, other);
  return !change.empty();
}

bool proposals::swap_named(const searched_row& at, dice& luck, row_change& change) const {
  const std::uint32_t symbol = named_[luck.below(named_.size())];
  const std::uint32_t other = free_[luck.below(free_.size())];
  const std::uint32_t place = at.place_of(symbol);
  if (at.uses_of(symbol) == 0 || place == other || block_of_[place] != block_of_[other])
    return false;
  change.swap(at.row(), place, other);
  return true;
}

// Two at once can keep a sum that one would break, and most of all if they go equally far in
// opposite ways.
bool proposals::replace(const searched_row& at, dice& luck, row_change& change) const {
  const std::vector<std::uint32_t>& sizes = rules_.plain().sizes;
  const bool goes_by_value = !by_value_.empty() && luck.below(2) == 0;
  std::uint64_t step =
      goes_by_value ? luck.length(by_value_.size()) * (luck.below(2) == 0 ? 1 : UINT64_MAX) : 0;
  for (int left = luck.below(goes_by_value ? 2 : 4) == 0 ? 2 : 1; left > 0;
       --left, step = 0 - step) {
    const std::uint32_t place = free_[luck.below(free_.size())];
    const std::uint32_t choices = space_.reuses ? sizes[place % sizes.size()] : space_.symbols;
    const std::uint64_t rank = goes_by_value ? rank_of_[at.row()[place]] + step : 0;
    if (std::ranges::count(change.places, place) > 0 || (goes_by_value && rank >= by_value_.size()))
      return false;
    const auto symbol = static_cast<std::uint32_t>(
        goes_by_value ? by_value_[rank] : space_.first_at(place) + luck.below(choices));
    if (symbol - space_.first_at(place) >= choices) return false;
    change.add(place, symbol);
  }
  return std::ranges::all_of(change.symbols, [&](std::uint32_t symbol) {
    const auto is_freed = [&](std::uint32_t place) { return at.row()[place] == symbol; };
    return std::cmp_less_equal(at.uses_of(symbol) + std::ranges::count(change.symbols, symbol) -
                                   std::ranges::count_if(change.places, is_freed),
                               space_.copies_of(symbol));
  });
}

bool proposals::keep_sorted(const_row_span row, row_change& change) {
  // Only the first copy of an entry counts, or those with many would be replaced too often. So two
  // that became equal would have no way back.
  const auto is_later_copy = [&](std::uint32_t place) {
    return place > 0 && row[place - 1] == row[place];
  };
  if (std::ranges::any_of(change.places, is_later_copy) ||
      std::ranges::count(change.symbols, change.symbols[0]) > 1)
    return false;
  const auto place_for = [&](std::uint32_t symbol) {
    return static_cast<std::uint32_t>(std::ranges::lower_bound(row, symbol) - row.begin());
  };
  const std::uint32_t first =
      std::min(std::ranges::min(change.places), place_for(std::ranges::min(change.symbols)));
  const std::uint32_t end =
      std::max(std::ranges::max(change.places) + 1, place_for(std::ranges::max(change.symbols)));
  window_.assign(row.begin() + first, row.begin() + end);
  for (const std::uint32_t place : change.places)
    window_.erase(std::ranges::lower_bound(window_, row[place]));
  for (const std::uint32_t symbol : change.symbols)
    window_.insert(std::ranges::lower_bound(window_, symbol), symbol);
  change.clear();
  for (std::uint32_t place = first; place < end; ++place) {
    if (row[place] != window_[place - first]) change.add(place, window_[place - first]);
  }
  return !change.empty();
}

// A stretch that is reversed, or moved along, keeps its spacing but at its ends. So this can mend a
// pattern that is out of step, and carry slack to where a swap has no room.
bool proposals::turn_stretch(const_row_span row, dice& luck, row_change& change) const {
  constexpr std::size_t usual_places = 16;
  const std::size_t length = 1 + luck.length(2 * free_.size());
  // Long ones are rare, since they cost more. One that overhangs the row is cut short.
  if (luck.below(length) >= usual_places) return false;
  const std::size_t past = 1 + luck.below(free_.size() + length - 1);
  const std::size_t first = past - std::min(past, length);
  const std::size_t end = std::min(past, free_.size());
  if (luck.below(2) != 0) {
    change.reverse(row, stretch(first, end));
  } else if (const std::size_t shift = luck.length(4); shift < end - first) {
    change.rotate(row, stretch(first, end), luck.below(2) == 0 ? shift : end - first - shift);
  }
  return !change.empty();
}

bool proposals::move_entries(const_row_span row, dice& luck, row_change& change) const {
  constexpr std::size_t most_places = 32;
  const std::size_t first = luck.below(free_.size());
  std::array lengths{luck.below(2) == 0 ? 1 : luck.length(8), luck.length(most_places)};
  if (luck.below(2) == 0) std::swap(lengths[0], lengths[1]);
  if (first + lengths[0] + lengths[1] > free_.size()) return false;
  change.rotate(row, stretch(first, first + lengths[0] + lengths[1]), lengths[0]);
  return !change.empty();
}

std::uint32_t proposals::shared_depth(std::uint32_t left, std::uint32_t right) const {
  left = bundles_->owner_of[left];
  right = bundles_->owner_of[right];
  while (left != right)
    (left > right ? left : right) = bundles_->nodes[std::max(left, right)].parent;
  return depth_of_bundle_[left];
}

// It cuts the row in three places that are inside few enough bundles. If the joins that it makes
// are such places too, there are as many to pick from for the way back.
bool proposals::move_bundles(const_row_span row, dice& luck, row_change& change) {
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
  change.rotate(row, stretch(first, end), middle - first);
  return !change.empty();
}

}  // namespace permdex::detail
