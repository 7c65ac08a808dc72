#include "ruled/by_graph.hpp"

#include <algorithm>
#include <functional>
#include <numeric>
#include <optional>
#include <set>
#include <utility>

#include <permdex/limits.hpp>

#include "base/errors.hpp"
#include "families/empty.hpp"
#include "graph/graph_numbering.hpp"
#include "graph/symbol_groups.hpp"
#include "rules/workshop.hpp"

namespace permdex::detail {
namespace {

/// The symbols below each size that a product's lists have, if those differ.
std::vector<std::vector<std::uint32_t>> shorter_lists(const rule_set& rules, budget& limit) {
  std::vector<std::vector<std::uint32_t>> lists;
  if (rules.plain().kind->sizes != family::sized_by::lists) return lists;
  for (const std::uint32_t size :
       std::set(rules.plain().sizes.begin(), rules.plain().sizes.end())) {
    if (size == rules.space().symbols) break;
    limit.charge(size * sizeof(std::uint32_t));
    lists.emplace_back(size);
    std::iota(lists.back().begin(), lists.back().end(), 0U);
  }
  return lists;
}

std::shared_ptr<const supply_facts> find_facts(
    const rule_set& rules, bool in_groups, const std::vector<std::vector<std::uint32_t>>& lists) {
  const setting& space = rules.space();
  group_finder finder(space.symbols);
  for (const rule_kind* kind : all_rule_kinds()) {
    if (!rules.of_kind(*kind).empty()) kind->tell_apart(rules.of_kind(*kind), space, finder);
  }
  for (const auto& symbols : lists) finder.split(symbols);
  // Parity and mirrors each see into a group by a stock of their own, and there can be only one.
  const bool has_parity = !rules.of_kind(even_rule).empty() || !rules.of_kind(odd_rule).empty();
  if (!in_groups || rules.plain().kind->sorted ||
      (has_parity && !rules.of_kind(no_mirrors_rule).empty()))
    finder.isolate_all();

  std::vector<std::uint32_t> copies(space.symbols);
  for (std::uint32_t symbol = 0; symbol < space.symbols; ++symbol)
    copies[symbol] = rules.copies_of(symbol);
  const bool no_repeats = !rules.of_kind(no_equal_neighbours_rule).empty();
  return std::make_shared<const supply_facts>(supply_facts{
      std::move(copies), finder.groups(), space.width, rules.uses_all_items(), no_repeats});
}

struct built_graph {
  counted_graph graph;
  std::unique_ptr<const stock> supply;
  std::shared_ptr<const supply_facts> facts;
};

/// Nothing if there are no rows.
std::optional<built_graph> build_graph(const rule_set& rules, bool in_groups, budget& limit) {
  const description& plain = rules.plain();
  if (plain.symbols() > limits::rule_items) throw over_budget{limits::rule_items, "items"};
  // A jump looks at each symbol for each place.
  limit.work(std::uint64_t{plain.symbols()} * plain.width);
  const auto lists = shorter_lists(rules, limit);
  workshop parts(rules.space(), find_facts(rules, in_groups, lists), plain.kind->sorted, limit);
  if (parts.groups() > counted_graph::most_labels)
    throw over_budget{counted_graph::most_labels, "kinds of step"};
  for (const auto& symbols : lists) {
    const group_set listed = parts.groups_of(symbols);
    for (std::size_t place = 0; place < plain.width; ++place) {
      if (plain.sizes[place % plain.sizes.size()] == symbols.size())
        parts.allowed(place).keep_only(listed);
    }
  }
  for (const rule_kind* kind : all_rule_kinds()) {
    if (!rules.of_kind(*kind).empty()) kind->build(rules.of_kind(*kind), parts);
  }
  if (parts.impossible) return std::nullopt;
  finish_places(parts);

  std::unique_ptr<const stock> supply = std::move(parts.supply);
  if (!supply) {
    stock_factory* make = plain.kind->reuses ? make_endless_stock : make_limited_stock;
    supply = (plain.kind->sorted ? make_sorted_stock : make)(parts.facts, parts.layout);
  }
  // The steps of one state.
  limit.charge(2 * parts.groups() * parts.layout.words() * sizeof(std::uint64_t));
  counted_graph graph({supply.get(), parts.machines, parts.layout, parts.groups(), plain.width},
                      limit);
  if (graph[0].count(0) == 0) return std::nullopt;
  return built_graph{std::move(graph), std::move(supply), parts.facts};
}

/// The kinds of rule that name the most items.
std::string culprits(const rule_set& rules) {
  std::vector<std::pair<std::uint64_t, std::string>> kinds;
  for (const rule_kind* kind : all_rule_kinds()) {
    const rule_span some = rules.of_kind(*kind);
    if (some.empty()) continue;
    const std::uint64_t items = rules.items_named(some);
    kinds.emplace_back(items, join(some.size() == 1 ? "the rule " + text_of(*some[0])
                                                    : join(some.size(), " ", kind->name, " rules"),
                                   items == 0 ? "" : join(" (about ", items, " items)")));
  }
  std::ranges::sort(kinds, std::greater{});
  kinds.resize(std::min<std::size_t>(kinds.size(), 3));
  std::string text;
  for (const auto& [items, words] : kinds) text += join(text.empty() ? "" : " and ", words);
  return text;
}

}  // namespace

std::shared_ptr<const numbering> make_by_graph(const rule_set& rules) {
  try {
    budget limit(limits::rule_bytes, limits::rule_steps);
    auto built = build_graph(rules, true, limit);
    if (!built) return make_empty(rules.plain());
    return make_graph_numbering(std::move(built->graph), std::move(built->supply),
                                built->facts->copies);
  } catch (const over_budget& past) {
    fail<too_large_to_count>(
        "counting these rows of ", rules.space().width, " is past the limit of ", past.limit, " ",
        past.unit, ", because of ", culprits(rules),
        ": name fewer items, or draw at random, which needs no count where rules are loose");
  }
}

std::unique_ptr<const jump_table> make_jump_table(const rule_set& rules) {
  // About a tenth of a second.
  constexpr std::uint64_t most_steps = 30'000'000;
  try {
    budget limit(limits::table_bytes, most_steps);
    const auto built = build_graph(rules, false, limit);
    return built ? jump_table::make(built->graph, *built->supply, rules.space().symbols) : nullptr;
  } catch (const over_budget&) {
    return nullptr;
  }
}

}  // namespace permdex::detail
