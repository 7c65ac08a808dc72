#include "counting/tasks/task_graph.hpp"

#include <algorithm>
#include <utility>

namespace permdex::detail {

task_graph::task_graph(const rule_set& rules, budget& limit) : first_of_symbol{0} {
  const setting& space = rules.space();
  for (std::uint32_t symbol = 0; symbol < space.symbols; ++symbol)
    first_of_symbol.push_back(tasks() + space.copies_of(symbol));
  earlier.resize(tasks());
  later.resize(tasks());
  const auto tasks_of = [&](const_row_span symbols) {
    std::vector<std::uint32_t> all;
    for (const std::uint32_t symbol : symbols) {
      for (std::uint32_t task = first_of_symbol[symbol]; task < first_of_symbol[symbol + 1]; ++task)
        all.push_back(task);
    }
    return all;
  };
  for (const rule_data* rule : rules.of_kind(before_rule)) {
    // A task may be in one set and the next, and is then after the others of the first.
    std::vector<std::uint32_t> previous;
    for (std::size_t at = 0; at < rule->sets(); ++at) {
      std::vector<std::uint32_t> members = tasks_of(rule->set(at));
      limit.charge(16 * previous.size() * members.size());
      limit.work(16 * previous.size() * members.size());
      for (const std::uint32_t task : previous)
        later[task].insert(later[task].end(), members.begin(), members.end());
      if (!members.empty()) previous = std::move(members);
    }
  }
  for (std::uint32_t task = 0; task < tasks(); ++task) {
    std::erase(later[task], task);
    std::ranges::sort(later[task]);
    later[task].erase(std::ranges::unique(later[task]).begin(), later[task].end());
    for (const std::uint32_t next : later[task]) earlier[next].push_back(task);
  }
  find_order();
}

std::uint64_t task_graph::depth() const {
  std::vector<std::uint64_t> depths(tasks() + 1);
  for (const std::uint32_t task : in_order) {
    for (const std::uint32_t other : earlier[task])
      depths[task] = std::max(depths[task], depths[other]);
    ++depths[task];
  }
  return std::ranges::max(depths);
}

void task_graph::find_order() {
  std::vector<std::size_t> waiting_for(tasks());
  for (std::uint32_t task = 0; task < tasks(); ++task) {
    waiting_for[task] = earlier[task].size();
    if (waiting_for[task] == 0) in_order.push_back(task);
  }
  for (std::size_t at = 0; at < in_order.size(); ++at) {
    for (const std::uint32_t next : later[in_order[at]]) {
      if (--waiting_for[next] == 0) in_order.push_back(next);
    }
  }
}

}  // namespace permdex::detail
