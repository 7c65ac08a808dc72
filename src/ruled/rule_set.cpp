#include "ruled/rule_set.hpp"

#include <algorithm>
#include <utility>

#include "families/table.hpp"
#include "graph/stocks.hpp"
#include "numbering/row_checks.hpp"

namespace permdex::detail {
namespace {

/// As much of a multiset's list as a row can have places for.
std::shared_ptr<const item_classes> list_as_given(const description& shape) {
  if (!shape.has_classes() || shape.given) return shape.given;
  const std::size_t size = lacks_items(shape) ? 0 : shape.width;
  std::vector<std::uint32_t> row;
  for (std::uint32_t symbol = 0; row.size() < size; ++symbol)
    row.resize(std::min(row.size() + shape.sizes[symbol], size), symbol);
  return std::make_shared<const item_classes>(std::move(row));
}

std::size_t sequence_of(const rule_kind* kind) {
  return static_cast<std::size_t>(std::ranges::find(all_rule_kinds(), kind) -
                                  all_rule_kinds().begin());
}

}  // namespace

rule_set::rule_set(const description& shape)
    : plain_{.kind = &plain_family(*shape.kind, shape.kind->sizes),
             .sizes = shape.sizes,
             .width = shape.width},
      has_copies_(
          shape.has_classes() &&
          std::ranges::any_of(shape.sizes, [](std::uint32_t copies) { return copies > 1; })),
      space_{shape.width, shape.symbols(), shape.kind->round, list_as_given(shape)},
      rules_(shape.rules) {
  for (const rule& each : rules_) check(data_of(each));
  if (shape.kind->round && shape.width > 0) rules_.push_back(rule::pin(0, 0));
  if (shape.kind->deranged && !lacks_items(shape)) {
    rule_data homes{.kind = &avoid_rule, .text = "that no item stays in its place"};
    for (std::size_t place = 0; place < shape.width; ++place)
      homes.numbers.push_back(space_.list_for(homes)[place]);
    rules_.push_back(make_rule(std::move(homes)));
  }
  for (const rule_kind* kind : all_rule_kinds()) {
    for (const rule& each : rules_) {
      if (data_of(each).kind == kind) sorted_.push_back(&data_of(each));
    }
  }
}

void rule_set::check(const rule_data& rule) const {
  const auto refuse = [&](const auto&... cause) {
    fail<std::invalid_argument>("the rule ", text_of(rule), cause...);
  };
  const rule_kind& kind = *rule.kind;
  if (kind.has_place() && space_.place_of(rule) >= space_.width)
    refuse(" names place ", rule.place, ", but a row has ", space_.width,
           " places, counted from 0");
  if (kind.needs_different_items && (plain_.kind->reuses || has_copies_))
    refuse(" needs items that all differ and are used at most once");
  if (kind.needs_all_items && plain_.kind->reuses) refuse(" needs rows that use each item once");
  if (kind.needs_all_items && !uses_all_items())
    refuse(" needs rows that use all ", plain_.items(), " items, but k is ", plain_.width);
  check_numbers(rule);
}

void rule_set::check_numbers(const rule_data& rule) const {
  using enum rule_kind::takes;
  const auto refuse = [&](const auto&... cause) {
    fail<std::invalid_argument>("the rule ", text_of(rule), cause...);
  };
  const std::size_t size = rule.numbers.size();
  const rule_kind::takes arguments = rule.kind->arguments;
  if (arguments == labels && size != space_.width)
    refuse(" has ", size, " labels, but needs one for each of the ", space_.width, " places");
  if (arguments == row && size < space_.width)
    refuse(" has ", size, " items, but needs one for each of the ", space_.width, " places");
  if ((arguments == pair && size != 2) || (arguments == place_and_item && size != 1))
    refuse(" cannot have ", size, " items");
  for (const std::uint32_t symbol : rule.numbers) {
    if (symbol >= (arguments == labels ? size : space_.symbols))
      refuse(" names symbol ", symbol, ", but symbols must be below ", space_.symbols);
  }
  if (!rule.given) return;
  std::vector<std::uint32_t> counts = rule.given->counts();
  counts.resize(std::max<std::size_t>(counts.size(),
                                      std::min<std::size_t>(space_.symbols, limits::width + 1)));
  for (std::uint32_t symbol = 0; symbol < counts.size(); ++symbol) {
    std::uint32_t copies = symbol < space_.symbols ? 1 : 0;
    if (copies > 0 && plain_.has_classes()) copies = plain_.sizes[symbol];
    if (counts[symbol] != copies)
      refuse(" is given a row with ", counts[symbol], " of symbol ", symbol,
             ", but the items have ", copies);
  }
}

rule_span rule_set::of_kind(const rule_kind& kind) const {
  return std::ranges::equal_range(sorted_, sequence_of(&kind), {},
                                  [](const rule_data* rule) { return sequence_of(rule->kind); });
}

std::uint32_t rule_set::copies_of(std::uint32_t symbol) const {
  if (plain_.kind->reuses) return supply_facts::endless;
  return plain_.has_classes() ? plain_.sizes[symbol] : 1;
}

std::uint64_t rule_set::items_named(rule_span rules) const {
  std::vector<std::uint32_t> named;
  for (const rule_data* rule : rules) {
    if (rule->kind->names_all_items) return plain_.has_classes() ? plain_.items() : space_.symbols;
    const bool is_row = rule->kind->arguments == rule_kind::takes::row;
    const const_row_span symbols =
        std::span{rule->numbers}.first(is_row ? space_.width : rule->numbers.size());
    named.insert(named.end(), symbols.begin(), symbols.end());
  }
  std::ranges::sort(named);
  named.erase(std::ranges::unique(named).begin(), named.end());
  if (!plain_.has_classes()) return named.size();
  std::uint64_t items = 0;
  for (const std::uint32_t symbol : named) items += plain_.sizes[symbol];
  return items;
}

const rule_data* rule_set::first_broken(rule_span rules, const_row_span row) const {
  const auto found = std::ranges::find_if(
      rules, [&](const rule_data* rule) { return !rule->kind->keeps(*rule, space_, row); });
  return found == rules.end() ? nullptr : *found;
}

void rule_set::check_in_family(const_row_span row) const {
  if (plain_.has_classes()) return check_copies(row, plain_.sizes);
  if (!plain_.kind->reuses) return check_permutation(row, space_.symbols);
  check_lists(row, plain_.sizes);
}

bool rule_set::normalises() const {
  return plain_.kind->sorted || space_.round || !of_kind(no_mirrors_rule).empty();
}

void rule_set::normalise(row_span row) const {
  if (plain_.kind->sorted) std::ranges::sort(row);
  if (space_.round) std::ranges::rotate(row, std::ranges::find(row, 0U));
  if (first_broken(of_kind(no_mirrors_rule), row) != nullptr)
    std::ranges::reverse(row.subspan(space_.round ? 1 : 0));
}

}  // namespace permdex::detail
