#include "counting/by_diagram.hpp"

#include <utility>

#include "counting/model/compiled_rules.hpp"
#include "diagram/diagram_numbering.hpp"
#include "families/empty.hpp"

namespace permdex::detail {

std::shared_ptr<const numbering> count_by_diagram(const rule_set& rules, budget limit) {
  compiled_rules machines(rules, merging::alike, limit);
  if (machines.parts().impossible) return make_empty(rules.plain());
  decision_diagram diagram(machines.finish(), limit);
  if (diagram[0].count(0) == 0) return make_empty(rules.plain());
  return make_diagram_numbering(std::move(diagram), machines.take_supply(), machines.copies());
}

std::shared_ptr<const numbering> try_diagram(const rule_set& rules, const budget& limit) {
  try {
    return count_by_diagram(rules, limit);
  } catch (const over_budget&) {
    return nullptr;
  }
}

}  // namespace permdex::detail
