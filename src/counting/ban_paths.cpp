#include "counting/ban_paths.hpp"

#include <algorithm>

#include <permdex/limits.hpp>

#include "counting/counters/ban_plan.hpp"

namespace permdex::detail {

std::optional<ban_paths> ban_paths::find(const rule_set& rules) {
  if (rules.space().has_copies || !has_only_bans(rules)) return std::nullopt;
  budget limit(limits::rule_bytes, limits::rule_steps);
  const std::optional<ban_plan> plan = plan_bans(rules, limit);
  if (!plan) return std::nullopt;

  ban_paths made;
  const std::size_t symbols = made.symbols_ = plan->copies.size();
  made.banned_.resize(plan->node_of_place.size());
  neighbour_lists neighbours(symbols + made.banned_.size());
  for (std::uint32_t symbol = 0; symbol < symbols; ++symbol) {
    if (plan->copies[symbol] == 0) continue;
    made.items_.add(symbol);
    const std::uint32_t group = plan->facts->groups.of(symbol);
    for (std::size_t place = 0; place < made.banned_.size(); ++place) {
      if (!std::ranges::binary_search(plan->edges[plan->node_of_place[place]], group)) continue;
      made.banned_[place].add(symbol);
      neighbours[symbol].push_back(static_cast<std::uint16_t>(symbols + place));
      neighbours[symbols + place].push_back(static_cast<std::uint16_t>(symbol));
    }
  }
  if (std::ranges::any_of(neighbours, [](const auto& each) { return each.size() > 2; }))
    return std::nullopt;

  made.links_.resize(neighbours.size());
  made.standings_.resize(neighbours.size());
  // Paths are followed from an end, so what is left after them is rings.
  for (const std::size_t bans : {1U, 2U}) {
    for (std::size_t node = 0; node < neighbours.size(); ++node) {
      if (neighbours[node].size() == bans && made.standings_[node] == standing{})
        made.add_piece_from(node, neighbours);
    }
  }
  return made;
}

void ban_paths::add_piece_from(std::size_t start, const neighbour_lists& neighbours) {
  const bool is_ring = neighbours[start].size() == 2;
  std::vector nodes{static_cast<std::uint16_t>(start), neighbours[start][0]};
  while (neighbours[nodes.back()].size() == 2) {
    const std::vector<std::uint16_t>& both = neighbours[nodes.back()];
    const std::uint16_t next = both[both[0] == nodes[nodes.size() - 2] ? 1 : 0];
    if (next == start) break;
    nodes.push_back(next);
  }
  const std::size_t size = nodes.size();
  for (std::size_t at = 0; at < size; ++at) {
    const std::size_t before = is_ring ? size - 1 : at;
    links_[nodes[at]] = {nodes[(at + size - 1) % size], nodes[(at + 1) % size]};
    standings_[nodes[at]] = {static_cast<std::uint16_t>(before),
                             static_cast<std::uint16_t>(size - 1 - before), is_ring};
  }
  pieces_.push_back(standings_[start]);
}

}  // namespace permdex::detail
