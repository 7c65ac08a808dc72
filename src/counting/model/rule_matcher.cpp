#include "counting/model/rule_matcher.hpp"

#include <algorithm>
#include <map>
#include <utility>

#include "numbering/row_checks.hpp"

namespace permdex::detail {
namespace {

/// Whether swapping two equal items can never make a row keep the rule, or break it.
bool treats_alike(const rule_data& rule, const item_classes& classes) {
  if (rule.kind == &machine_rule || rule.kind == &avoid_rule) return false;
  const auto has_equals = [&](std::uint32_t item) {
    return classes.members(classes.of(item)).size() > 1;
  };
  if (rule.kind->view == rule_kind::sees::symbols)
    return rule.kind->arguments == rule_kind::takes::labels ||
           std::ranges::none_of(rule.numbers, has_equals);
  for (std::uint32_t item = 0; item < classes.of_each().size(); ++item) {
    if (rule.key_of.of(item) != rule.key_of.of(classes.members(classes.of(item))[0])) return false;
  }
  return true;
}

}  // namespace

bool rule_matcher::admits(const_row_span written) const {
  row_buffer row(written);
  rules_->normalise(row);
  return rules_->first_broken(rules_->all(), row) == nullptr;
}

// Equal items take their places in ascending order, block by block. If that breaks a rule which
// can tell them apart, another way may keep it.
bool rule_matcher::lowest_match(const item_classes& classes, const_row_span wanted,
                                row_span row) const {
  const bool round = rules_->space().round;
  if (round && classes.members(0).size() > 1) return false;
  std::ranges::copy(wanted, row.begin());
  if (round) std::ranges::rotate(row, std::ranges::find(row, 0U));
  const auto blocks_of = [&](std::uint32_t which, std::size_t place) {
    std::vector key{which};
    for (const rule_data* rule : rules_->of_kind(blocks_rule)) key.push_back(rule->numbers[place]);
    return key;
  };
  std::map<std::vector<std::uint32_t>, std::vector<std::uint32_t>> unused;
  for (std::uint32_t item = rules_->plain().symbols(); item-- > 0;) {
    if (classes.members(classes.of(item)).size() > 1)
      unused[blocks_of(classes.of(item), item)].push_back(item);
  }
  for (std::size_t place = 0; place < row.size(); ++place) {
    const const_row_span members = classes.members(row[place]);
    if (members.size() == 1) {
      row[place] = members[0];
      continue;
    }
    std::vector<std::uint32_t>& left = unused[blocks_of(row[place], place)];
    if (left.empty())
      fail<std::invalid_argument>("the row breaks the rule ", *rules_->of_kind(blocks_rule)[0]);
    row[place] = left.back();
    left.pop_back();
  }
  const rule_data* broken = rules_->first_broken(rules_->all(), row);
  return broken == nullptr || treats_alike(*broken, classes);
}

}  // namespace permdex::detail
