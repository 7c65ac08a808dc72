#include "counting/counters/task_prefixes.hpp"

#include <algorithm>
#include <vector>

#include "counting/task_set.hpp"

namespace permdex::detail {
namespace {

constexpr std::size_t most_linked_tasks = 256;
using linked_tasks = task_set<most_linked_tasks / 64>;

/// A set of first tasks either lacks some task and all that are after it, or has it and all that
/// are before it. Unconnected pieces multiply.
class prefix_counter {
 public:
  static constexpr std::uint64_t too_many = 4'000'000;

  explicit prefix_counter(const task_links<linked_tasks>& links) : links_(links) {}

  std::uint64_t count(linked_tasks tasks) {
    std::uint64_t sets = 1;
    while (!tasks.empty() && sets < too_many) {
      const linked_tasks piece = links_.piece_of(tasks);
      tasks = tasks - piece;
      sets *= piece.size() == 1 ? 2 : count_piece(piece);
    }
    return std::min(sets, too_many);
  }

 private:
  std::uint64_t count_piece(linked_tasks piece) {
    if (++pieces_ > 50'000) return too_many;
    std::size_t central = 0;
    std::size_t most = 0;
    piece.for_each([&](std::size_t task) {
      const std::size_t pairs =
          ((links_.below()[task] & piece).size() + 1) * ((links_.above()[task] & piece).size() + 1);
      if (pairs > most) central = task;
      most = std::max(most, pairs);
    });
    piece.flip(central);
    const std::uint64_t without = count(piece - links_.above()[central]);
    return without == too_many ? too_many : without + count(piece - links_.below()[central]);
  }

  const task_links<linked_tasks>& links_;
  std::size_t pieces_ = 0;
};

}  // namespace

std::optional<std::uint64_t> steps_of_task_graph(const task_graph& graph) {
  constexpr std::uint64_t steps_of_node = 120;
  task_links<linked_tasks> links(most_linked_tasks);
  linked_tasks all;
  std::vector<std::size_t> position(graph.tasks());
  // The graph tells only how many of the others have come.
  std::uint64_t unlinked = 0;
  for (const std::uint32_t task : graph.in_order) {
    if (graph.earlier[task].empty() && graph.later[task].empty()) {
      ++unlinked;
      continue;
    }
    position[task] = all.size();
    if (position[task] == most_linked_tasks) return std::nullopt;
    all.flip(position[task]);
    for (const std::uint32_t earlier : graph.earlier[task])
      links.add(position[earlier], position[task]);
  }
  const std::uint64_t nodes = prefix_counter(links).count(all) * (unlinked + 1);
  return nodes < prefix_counter::too_many ? std::optional{nodes * steps_of_node} : std::nullopt;
}

}  // namespace permdex::detail
