#include "counting/bundles/bundle_tree.hpp"

#include <algorithm>
#include <ranges>

namespace permdex::detail {

std::optional<bundle_tree> bundle_tree::find(const rule_set& rules) {
  const setting& space = rules.space();
  std::vector<std::vector<std::uint32_t>> sets;
  for (const rule_data* rule : rules.of_kind(together_rule)) {
    for (std::uint32_t key = 0; key < rule->key_of.size(); ++key) {
      const const_row_span members = rule->key_of.members(key);
      // Round a table, a stretch through the first place leaves the others in one that is not.
      if (space.round && members[0] == 0) {
        std::ranges::set_difference(std::views::iota(0U, space.symbols), members,
                                    std::back_inserter(sets.emplace_back()));
      } else {
        sets.emplace_back(members.begin(), members.end());
      }
    }
  }
  std::ranges::sort(sets, std::greater{}, &std::vector<std::uint32_t>::size);
  bundle_tree tree{{node{}}, std::vector<std::uint32_t>(space.symbols)};
  for (const std::vector<std::uint32_t>& members : sets) {
    if (members.empty()) break;
    const std::uint32_t parent = tree.owner_of[members[0]];
    const auto made = static_cast<std::uint32_t>(tree.nodes.size());
    for (const std::uint32_t symbol : members) {
      if (std::exchange(tree.owner_of[symbol], made) != parent) return std::nullopt;
    }
    tree.nodes[parent].bundles.push_back(made);
    tree.nodes.push_back({parent});
  }
  for (std::uint32_t symbol = 0; symbol < space.symbols; ++symbol)
    tree.nodes[tree.owner_of[symbol]].symbols.push_back(symbol);
  return tree;
}

std::vector<std::uint32_t> bundle_tree::path_to(std::uint32_t symbol) const {
  std::vector path{owner_of[symbol]};
  while (path.back() != 0) path.push_back(nodes[path.back()].parent);
  std::ranges::reverse(path);
  return path;
}

}  // namespace permdex::detail
