#include "counting/by_graph.hpp"

#include <utility>

#include <permdex/limits.hpp>

#include "families/empty.hpp"
#include "graph/graph_numbering.hpp"

namespace permdex::detail {

std::shared_ptr<const numbering> make_by_graph(const rule_set& rules, budget& limit) {
  assembly machines(rules, grouping::alike, limit);
  if (machines.parts().impossible) return make_empty(rules.plain());
  counted_graph graph(machines.finish(), limit);
  if (graph[0].count(0) == 0) return make_empty(rules.plain());
  return make_graph_numbering(std::move(graph), machines.take_stock(), machines.copies());
}

std::shared_ptr<const numbering> try_graph(const rule_set& rules, budget limit) {
  try {
    return make_by_graph(rules, limit);
  } catch (const over_budget&) {
    return nullptr;
  }
}

std::shared_ptr<const numbering> try_small_graph(const rule_set& rules, const budget& whole,
                                                 std::uint64_t most_steps) {
  return whole.has_steps(quick_steps) ? try_graph(rules, {limits::table_bytes, most_steps})
                                      : nullptr;
}

std::unique_ptr<const jump_table> make_jump_table(const rule_set& rules) {
  try {
    budget limit(limits::table_bytes, quick_steps);
    assembly machines(rules, grouping::none, limit);
    if (machines.parts().impossible) return nullptr;
    const recipe parts = machines.finish();
    const counted_graph graph(parts, limit);
    if (graph[0].count(0) == 0) return nullptr;
    return jump_table::make(graph, *parts.supply, rules.plain().symbols());
  } catch (const over_budget&) {
    return nullptr;
  }
}

std::unique_ptr<const step_table> make_step_table(const rule_set& rules, grouping how,
                                                  std::uint64_t most_steps) {
  try {
    budget limit(limits::table_bytes, most_steps);
    assembly machines(rules, how, limit);
    const recipe parts = machines.finish();
    counted_graph graph(parts, limit);
    if (how == grouping::none || rules.space().sorted)
      return make_symbol_steps(std::move(graph), *parts.supply, limit);
    return make_group_steps(graph, machines.take_stock(), machines.copies(), limit);
  } catch (const over_budget&) {
    return nullptr;
  }
}

}  // namespace permdex::detail
