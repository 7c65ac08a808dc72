// Spaces with rules.

#include <algorithm>
#include <utility>

#include <permdex/space.hpp>

#include "base/errors.hpp"
#include "families/table.hpp"
#include "rules/rule_kind.hpp"
#include "space/described.hpp"
#include "space/selection.hpp"

namespace permdex {
namespace detail {
namespace {

template <class... Parts>
[[noreturn]] void refuse_repeats(const family& kind, const Parts&... subject) {
  const family* distinct = kind.by_value;
  fail<std::invalid_argument>(
      subject..., " more than once, and here equal items count separately",
      distinct == nullptr ? advice("list it only once") : remedies::by_value(distinct->name));
}

void check_against_repeats(const rule_data& rule, const description& shape,
                           const item_classes& classes) {
  const rule_kind& kind = *rule.kind;
  if (kind.needs_different_items) {
    fail<std::invalid_argument>("the rule ", rule,
                                " needs items that all differ, but one occurs more than once: give "
                                "its copies different names");
  }
  if (&kind == &no_equal_neighbours_rule && !rule.keys)
    refuse_repeats(*shape.kind, "the rule ", rule, " compares items, but one of them occurs");
  if (kind.arguments == rule_kind::takes::labels || kind.takes_equal_items || rule.keys ||
      rule.names_copies || rule.by_list)
    return;
  for (const std::uint32_t item : rule.numbers) {
    if (item < classes.of_each().size() && classes.members(classes.of(item)).size() > 1)
      refuse_repeats(*shape.kind, "the rule ", rule, " names an item that occurs");
  }
}

}  // namespace

space where_items(const space& rows, std::vector<rule> rules, const item_classes* classes) {
  if (!space_access::rows(rows).is_whole()) {
    fail<std::invalid_argument>("rules come before any slice, shard, stride, reversal or shuffle");
  }
  description shape = description_of(rows);
  if (shape.which != order::lexicographic && !rules.empty()) {
    fail<std::invalid_argument>("rules need lexicographic order, not ", order_name(shape.which));
  }
  if (classes != nullptr && shape.has_classes())
    shape.given = std::make_shared<const item_classes>(*classes);
  if (classes != nullptr && !shape.has_classes() && classes->has_repeats()) {
    for (const rule& each : rules) check_against_repeats(data_of(each), shape, *classes);
  }
  rules.insert(rules.begin(), shape.rules.begin(), shape.rules.end());
  shape.rules = std::move(rules);
  return make_space(std::move(shape));
}

bool goes_by_items(const rule& written) {
  const rule_data& data = data_of(written);
  return data.kind->view == rule_kind::sees::keys_or_items && !data.keys &&
         (data.is_about_all || !data.kind->has_one_set());
}

std::uint32_t symbol_of_item(const space& rows, class_lists lists,
                             std::span<const std::optional<std::uint32_t>> class_in_list) {
  const description& shape = description_of(rows);
  std::optional<std::uint32_t> symbol;
  for (std::size_t list = 0; list < lists.size(); ++list) {
    if (!class_in_list[list]) continue;
    if (shape.has_classes()) return *class_in_list[list];
    const const_row_span positions = lists[list]->members(*class_in_list[list]);
    if (positions.size() > 1) refuse_repeats(*shape.kind, "the item occurs");
    if (symbol.value_or(positions[0]) != positions[0]) {
      fail<std::invalid_argument>(
          "the item is at different positions in the lists of the product, so no one symbol stands "
          "for it");
    }
    symbol = positions[0];
  }
  if (!symbol) fail<std::invalid_argument>("the item is not one of the items");
  return *symbol;
}

}  // namespace detail

space space::where(std::vector<rule> rules) const {
  return detail::where_items(*this, std::move(rules), nullptr);
}

}  // namespace permdex
