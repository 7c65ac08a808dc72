#pragma once

#include <map>
#include <vector>

#include "automaton/symbol_classes.hpp"
#include "rules/rule_kind.hpp"

namespace permdex::detail {

/// For rules that relate two symbols. Those with the same partners stay together, so that one task
/// before thirty others makes two classes. A rule with more symbols sets each of its sets apart.
inline void split_by_partners(rule_span rules, const setting& space, class_finder& classes) {
  std::map<std::uint32_t, std::vector<std::uint32_t>> firsts;
  std::map<std::uint32_t, std::vector<std::uint32_t>> seconds;
  for (const rule_data* rule : rules) {
    if (rule->sets() < 2) continue;
    if (rule->sets() > 2 || !rule->ends.empty()) {
      split_each_set({&rule, 1}, space, classes);
      continue;
    }
    seconds[rule->numbers[0]].push_back(rule->numbers[1]);
    firsts[rule->numbers[1]].push_back(rule->numbers[0]);
  }
  for (const auto* partners : {&firsts, &seconds}) {
    for (const auto& [symbol, others] : *partners) classes.split(others);
  }
}

/// A set of a rule.
struct set_of_rule {
  const rule_data* rule;
  std::size_t at;
};

/// For each symbol, the sets that it is in.
inline std::vector<std::vector<set_of_rule>> sets_by_symbol(rule_span rules, const setting& space) {
  std::vector<std::vector<set_of_rule>> found(space.symbols);
  for (const rule_data* rule : rules) {
    for (std::size_t at = 0; at < rule->sets(); ++at) {
      for (const std::uint32_t symbol : rule->set(at)) found[symbol].push_back({rule, at});
    }
  }
  return found;
}

}  // namespace permdex::detail
