#include "rounds/home_and_away.hpp"

#include <algorithm>
#include <array>
#include <map>
#include <unordered_map>

#include "base/watch.hpp"

namespace permdex::detail {
namespace {

/// Calls `use(a, b)` for each two items that share a group, with a less than b.
template <class Use>
void for_each_pair(const_row_span row, unsigned side_bits, Use use) {
  std::unordered_map<std::uint32_t, std::uint32_t> firsts;
  for (std::uint32_t item = 0; item < row.size(); ++item) {
    if (row[item] >= sitting_out) continue;
    const auto [first, is_new] = firsts.try_emplace(row[item] >> side_bits, item);
    if (!is_new) use(first->second, item);
  }
}

struct fixture {
  std::uint32_t home = 0;
  std::uint32_t away = 0;
  /// Whether an earlier round says who is next at home.
  bool is_bound = false;
  std::uint32_t games = 0;
};

/// Turns round a chain of fixtures from an item to one that has had far fewer games at home.
bool pass_on_a_home_game(std::uint32_t from, const std::vector<std::vector<fixture*>>& of_item,
                         std::vector<int>& leads) {
  std::vector<fixture*> came_by(leads.size());
  std::vector<std::uint32_t> reached{from};
  for (std::size_t at = 0; at < reached.size(); ++at) {
    for (fixture* each : of_item[reached[at]]) {
      std::uint32_t item = each->away;
      if (item == from || item == reached[at] || came_by[item] != nullptr) continue;
      came_by[reached.emplace_back(item)] = each;
      if (leads[item] + 2 >= leads[from]) continue;
      leads[from] -= 2;
      leads[item] += 2;
      for (; item != from; item = came_by[item]->away)
        std::swap(came_by[item]->home, came_by[item]->away);
      return true;
    }
  }
  return false;
}

/// `leads` are each item's games at home less those away, without these fixtures.
void even_out(const std::vector<fixture*>& fixtures, std::vector<int> leads, dice& luck) {
  std::vector<std::vector<fixture*>> of_item(leads.size());
  std::vector<int> last(leads.size());
  for (fixture* each : fixtures) {
    // In the order of play, so that home and away mostly alternate.
    const int lead =
        (2 * (leads[each->home] - leads[each->away])) + last[each->home] - last[each->away];
    if (lead > 0 || (lead == 0 && luck.below(2) == 0)) std::swap(each->home, each->away);
    leads[each->home] += last[each->home] = 1;
    leads[each->away] += last[each->away] = -1;
    of_item[each->home].push_back(each);
    of_item[each->away].push_back(each);
  }
  for (bool has_gained = true; std::exchange(has_gained, false);) {
    for (std::uint32_t item = 0; item < leads.size(); ++item) {
      checkpoint();
      while (leads[item] > std::ranges::min(leads) + 2 && pass_on_a_home_game(item, of_item, leads))
        has_gained = true;
    }
  }
}

using fixture_list = std::map<std::pair<std::uint32_t, std::uint32_t>, fixture>;

/// The next game of each pair that has met. It adds those that were played to the leads.
fixture_list return_games(const row_list& earlier, std::vector<int>& leads) {
  fixture_list fixtures;
  for (const std::vector<std::uint32_t>& row : earlier) {
    for_each_pair(row, 1, [&](std::uint32_t a, std::uint32_t b) {
      if (row[a] == row[b] || a >= leads.size()) return;
      const int lead = row[a] < row[b] ? 1 : -1;
      leads[a] += lead;
      if (b >= leads.size()) return;
      leads[b] -= lead;
      fixtures[{a, b}] = lead > 0 ? fixture{b, a, true} : fixture{a, b, true};
    });
  }
  return fixtures;
}

}  // namespace

void choose_homes(const row_list& earlier, row_list& rounds, dice& luck) {
  if (rounds.empty()) return;
  std::vector<int> leads(rounds[0].size());
  fixture_list fixtures = return_games(earlier, leads);
  std::vector<fixture*> in_order;
  for (const std::vector<std::uint32_t>& row : rounds) {
    for_each_pair(row, 0, [&](std::uint32_t a, std::uint32_t b) {
      fixture& own = fixtures.try_emplace({a, b}, fixture{a, b}).first->second;
      if (own.games++ == 0) in_order.push_back(&own);
    });
  }
  // An even number of games is even in the end, but its first games should be so too.
  std::array<std::vector<fixture*>, 2> by_parity;
  for (fixture* each : in_order) {
    if (!each->is_bound) by_parity.at(each->games % 2).push_back(each);
    if (!each->is_bound || each->games % 2 == 0) continue;
    ++leads[each->home];
    --leads[each->away];
  }
  for (const auto& some : by_parity) even_out(some, leads, luck);
  for (std::vector<std::uint32_t>& row : rounds) {
    for (std::uint32_t& seat : row) seat = seat == sitting_out ? seat : 2 * seat;
    for_each_pair(row, 1, [&](std::uint32_t a, std::uint32_t b) {
      fixture& own = fixtures[{a, b}];
      ++row[own.away];
      std::swap(own.home, own.away);
    });
  }
}

}  // namespace permdex::detail
