#include "uncounted/structured_rows.hpp"

#include <algorithm>
#include <array>

#include "random/draws.hpp"

namespace permdex::detail {

std::vector<std::uint32_t> draw_in_groups(const group_tree& tree, const setting& space,
                                          dice& luck) {
  // Symbols, and after them groups.
  std::vector<std::uint32_t> waiting{space.symbols};
  std::vector<std::uint32_t> row;
  while (!waiting.empty()) {
    const std::uint32_t part = waiting.back();
    waiting.pop_back();
    if (part < space.symbols) {
      row.push_back(part);
      continue;
    }
    const std::size_t first = waiting.size();
    const group_tree::node& node = tree.nodes[part - space.symbols];
    for (const std::uint32_t symbol : node.symbols)
      waiting.insert(waiting.end(), space.copies_of(symbol), symbol);
    for (const std::uint32_t group : node.groups) waiting.push_back(space.symbols + group);
    shuffle(luck.words(), waiting.data() + first, waiting.size() - first);
  }
  return row;
}

// Each member but the last takes the gap after it with it, and what is left can come in any order.
// Round a table the last does too, and one of them starts the row.
std::vector<std::uint32_t> draw_with_gaps(const rule_data& rule, const setting& space, dice& luck) {
  std::array<std::vector<std::uint32_t>, 2> entries;  // others, and members
  for (std::uint32_t symbol = 0; symbol < space.symbols; ++symbol) {
    std::vector<std::uint32_t>& own = entries[rule.key_of.of(symbol) == symbol_keys::none ? 0 : 1];
    own.insert(own.end(), space.copies_of(symbol), symbol);
  }
  for (std::vector<std::uint32_t>& each : entries) shuffle(luck.words(), each.data(), each.size());
  const std::size_t members = entries[1].size();
  const std::size_t fixed = space.round ? 1 : 0;
  std::vector<std::uint32_t> is_member(space.width - ((members - 1 + fixed) * rule.size));
  std::fill_n(is_member.begin(), members, 1);
  shuffle(luck.words(), is_member.data() + fixed, is_member.size() - fixed);
  std::vector<std::uint32_t> row;
  const auto take = [&](std::size_t which) {
    row.push_back(entries[which].back());
    entries[which].pop_back();
  };
  for (const std::uint32_t which : is_member) {
    take(which);
    const bool has_gap = which == 1 && (space.round || !entries[1].empty());
    for (std::size_t left = has_gap ? rule.size : 0; left > 0; --left) take(0);
  }
  if (space.round) std::ranges::rotate(row, std::ranges::find(row, 0U));
  return row;
}

}  // namespace permdex::detail
