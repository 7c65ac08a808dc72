#pragma once

#include <map>
#include <vector>

#include "graph/symbol_groups.hpp"
#include "rules/rule_kind.hpp"

namespace permdex::detail {

/// For rules that relate two symbols. Those with the same partners stay together, so that one task
/// before thirty others makes two groups. A rule with more symbols sets each of them apart.
inline void split_by_partners(rule_span rules, const setting& /*space*/, group_finder& groups) {
  std::map<std::uint32_t, std::vector<std::uint32_t>> firsts;
  std::map<std::uint32_t, std::vector<std::uint32_t>> seconds;
  for (const rule_data* rule : rules) {
    if (rule->numbers.size() > 2) groups.isolate(rule->numbers);
    if (rule->numbers.size() != 2) continue;
    seconds[rule->numbers[0]].push_back(rule->numbers[1]);
    firsts[rule->numbers[1]].push_back(rule->numbers[0]);
  }
  for (const auto* partners : {&firsts, &seconds}) {
    for (const auto& [symbol, others] : *partners) groups.split(others);
  }
}

}  // namespace permdex::detail
