#include "counting/direct_draws.hpp"

#include <algorithm>

#include "arithmetic/products.hpp"
#include "base/watch.hpp"
#include "counting/cycles/open_paths.hpp"
#include "random/draws.hpp"
#include "rules/whole_row/word_graph.hpp"

namespace permdex::detail {
namespace {

bool is_one_cycle(const rule_set& rules) {
  const auto width = static_cast<std::int64_t>(rules.space().width);
  return swaps_allowed(rules).least == width - 1 ||
         rules.range_of(cycle_lengths_rule).least * 2 > width;
}

/// Links the paths that the pins leave into a ring, in a random order.
void draw_cycle(const open_paths& paths, std::vector<std::uint32_t> ends, word_source words,
                row_span row) {
  std::ranges::copy(paths.row, row.begin());
  shuffle(words, ends.data(), ends.size());
  for (std::size_t at = 0; at < ends.size(); ++at)
    row[ends[at]] = paths.row[ends[(at + 1) % ends.size()]];
}

/// The edges from each node, each as often as the list has it, in a random order in which the first
/// of every node lead to the last node. Wilson's algorithm draws that tree.
std::vector<std::vector<std::uint32_t>> draw_exits(const word_graph& graph, word_source words) {
  std::vector<std::vector<std::uint32_t>> exits(graph.nodes());
  for (std::uint32_t edge = 0; edge < graph.edges.size(); ++edge) {
    std::vector<std::uint32_t>& own = exits[graph.edges[edge].from];
    own.insert(own.end(), graph.counts[edge], edge);
  }
  std::vector<bool> is_in_tree(graph.nodes());
  is_in_tree[graph.last] = true;
  const auto next_from = [&](std::uint32_t node) { return graph.edges[exits[node][0]].to; };
  std::uint64_t steps = 0;
  for (std::uint32_t start = 0; start < graph.nodes(); ++start) {
    for (std::uint32_t node = start; !is_in_tree[node]; node = next_from(node)) {
      checkpoint_at(steps++);
      std::swap(exits[node][0], exits[node][draw_below(words, exits[node].size()).to_uint64()]);
    }
    for (std::uint32_t node = start; !is_in_tree[node]; node = next_from(node))
      is_in_tree[node] = true;
  }
  for (std::uint32_t node = 0; node < graph.nodes(); ++node) {
    const std::size_t kept = node == graph.last ? 0 : 1;
    shuffle(words, exits[node].data() + kept, exits[node].size() - kept);
  }
  return exits;
}

void draw_trail(const rule_data& rule, const setting& space, word_source words, row_span row) {
  const word_graph& graph = *rule.words;
  std::vector<std::vector<std::uint32_t>> exits = draw_exits(graph, words);
  std::ranges::copy(graph.word_of(graph.first), row.begin());
  std::uint32_t node = graph.first;
  for (std::uint32_t& key : row.subspan(graph.node_size)) {
    const word_graph::edge& taken = graph.edges[exits[node].back()];
    exits[std::exchange(node, taken.to)].pop_back();
    key = taken.key;
  }
  std::vector<std::vector<std::uint32_t>> entries(rule.key_of.size());
  for (std::uint32_t key = 0; key < entries.size(); ++key) {
    for (const std::uint32_t symbol : rule.key_of.members(key))
      entries[key].insert(entries[key].end(), space.copies_of(symbol), symbol);
    if (rule.key_of.members(key).size() > 1)
      shuffle(words, entries[key].data(), entries[key].size());
  }
  for (std::uint32_t& entry : row) {
    std::vector<std::uint32_t>& left = entries[entry];
    entry = left.back();
    left.pop_back();
  }
}

/// By the trails of any one tree, and the orders of each key's items.
bool has_vast_trails(const rule_data& rule, const setting& space) {
  const word_graph& graph = *rule.words;
  std::vector<std::uint32_t> sizes(graph.nodes());
  std::vector<std::uint32_t> repeats = graph.counts;
  for (std::size_t edge = 0; edge < repeats.size(); ++edge)
    sizes[graph.edges[edge].from] += repeats[edge];
  for (std::uint32_t& exits : sizes) exits = std::max(exits, 1U) - 1;
  for (std::uint32_t key = 0; key < rule.key_of.size(); ++key)
    sizes.push_back(static_cast<std::uint32_t>(space.capacity_of(rule.key_of.members(key))));
  repeats.insert(repeats.end(), space.counts.begin(), space.counts.end());
  return factorial_product(sizes).bit_width() > factorial_product(repeats).bit_width() + 64;
}

}  // namespace

direct_draw::direct_draw(const rule_set& rules) {
  const setting& space = rules.space();
  if (!space.uses_all || space.sorted || !rules.pins()) return;
  if (space.width > 1 && is_one_cycle(rules)) {
    open_paths paths(rules);
    const pin_map pins = *rules.pins();
    for (const auto& [place, symbol] : pins) paths.fill(place, symbol);
    const std::vector<std::uint32_t> ends = paths.empty_places();
    is_vast = !ends.empty() && !falling_factorial_word(ends.size() - 1, ends.size() - 1);
    draw = [paths, ends](word_source words, row_span row) { draw_cycle(paths, ends, words, row); };
  } else if (const rule_span same = rules.of_kind(same_transitions_rule);
             same.size() == 1 && !space.round) {
    is_vast = has_vast_trails(*same[0], space);
    draw = [rule = same[0], &space](word_source words, row_span row) {
      draw_trail(*rule, space, words, row);
    };
  }
}

}  // namespace permdex::detail
