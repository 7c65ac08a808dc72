#include "uncounted/structured_rows.hpp"

#include <algorithm>
#include <numeric>

#include "base/watch.hpp"
#include "random/draws.hpp"

namespace permdex::detail {
namespace {

/// Times spread out along a chain of tasks as heat does along a rod: in the square of its length.
std::uint64_t sweeps_for(const task_graph& graph) {
  std::vector<std::uint64_t> depth(graph.tasks(), 1);
  std::uint64_t deepest = 1;
  std::uint64_t work = 1;
  for (const std::uint32_t task : graph.in_order) {
    for (const std::uint32_t earlier : graph.earlier[task])
      depth[task] = std::max(depth[task], depth[earlier] + 1);
    deepest = std::max(deepest, depth[task]);
    work += 4 + (2 * graph.earlier[task].size());
  }
  constexpr std::uint64_t most_work = 1'500'000'000;
  const std::uint64_t wanted =
      200 + (4 * deepest * deepest) + (20 * deepest * work / graph.tasks());
  return std::clamp<std::uint64_t>(most_work / work, 1, wanted);
}

}  // namespace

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

// Give each task a time that keeps the rules. If all such timings are equally likely, so are all
// orders; and moving one task to any time that is open to it keeps them so.
std::vector<std::uint32_t> draw_task_order(const task_graph& graph, dice& luck) {
  std::vector<std::uint64_t> times(graph.tasks());
  for (std::size_t at = 0; at < times.size(); ++at)
    times[graph.in_order[at]] = UINT64_MAX / (times.size() + 1) * (at + 1);
  for (std::uint64_t sweeps = times.empty() ? 0 : sweeps_for(graph); sweeps > 0; --sweeps) {
    checkpoint();
    for (std::uint32_t task = 0; task < times.size(); ++task) {
      std::uint64_t after = 0;
      std::uint64_t before = UINT64_MAX;
      for (const std::uint32_t earlier : graph.earlier[task])
        after = std::max(after, times[earlier]);
      for (const std::uint32_t later : graph.later[task]) before = std::min(before, times[later]);
      times[task] = after + 1 + luck.below(before - after - 1);
    }
  }
  std::vector<std::uint32_t> row = graph.in_order;
  std::ranges::sort(row, {}, [&](std::uint32_t task) { return std::pair{times[task], task}; });
  for (std::uint32_t& entry : row)
    entry = static_cast<std::uint32_t>(std::ranges::upper_bound(graph.first_of_symbol, entry) -
                                       graph.first_of_symbol.begin() - 1);
  return row;
}

}  // namespace permdex::detail
