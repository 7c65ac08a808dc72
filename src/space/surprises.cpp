#include "space/surprises.hpp"

#include <algorithm>

#include "base/errors.hpp"
#include "rules/rule_kind.hpp"

namespace permdex::detail {
namespace {

bool moves_first_item(const rule_data& rule) {
  if (rule.kind == &avoid_rule) return rule.sets() > 0 && rule.set_has(0, 0);
  return rule.kind == &displace_rule &&
         (rule.is_about_all || std::ranges::count(rule.numbers, 0U) > 0);
}

/// Such as R K R. Twice running is only a way to say that an item comes once.
bool returns_to_an_item(const rule_data& rule) {
  if (rule.numbers.size() < 3) return false;
  std::vector<std::uint32_t> named = rule.numbers;
  named.erase(std::ranges::unique(named).begin(), named.end());
  std::ranges::sort(named);
  return std::ranges::adjacent_find(named) != named.end();
}

std::string surprise_in(const rule_data& rule, const description& shape) {
  if (shape.kind->round && moves_first_item(rule)) {
    return "can keep no row, since round a table the first item always comes first; to keep items "
           "from their old neighbours, use apart";
  }
  if (rule.kind == &spread_rule && rule.keys && rule.is_about_all && shape.width > 1) {
    std::vector<std::uint32_t> keys = rule.keys->of_symbol;
    std::erase(keys, key_table::no_key);
    if (!item_classes(std::move(keys)).has_repeats())
      return "changes nothing, since no two items have the same key; for groups that are even in a "
             "number, use imbalance";
  }
  if (rule.kind != &before_rule) return "";
  if (returns_to_an_item(rule)) {
    return "is about every copy of an item, so no row with both can keep it; to put one item "
           "between two copies of another, give the copies different names";
  }
  return rule.sets() == 1 && rule.numbers.size() > 1
             ? "has one set and nothing for it to come before; to order its items, name them one "
               "by one"
             : "";
}

}  // namespace

std::vector<message> surprises_in(std::span<const rule> rules, const description& shape) {
  constexpr std::size_t most = 3;
  std::vector<message> found;
  for (const rule& each : rules) {
    const std::string words = surprise_in(data_of(each), shape);
    if (!words.empty() && found.size() < most)
      found.push_back(say(about::hint, "the rule ", data_of(each), " ", words));
  }
  return found;
}

}  // namespace permdex::detail
