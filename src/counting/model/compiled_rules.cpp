#include "counting/model/compiled_rules.hpp"

#include <numeric>
#include <set>
#include <utility>

#include <permdex/limits.hpp>

#include "automaton/symbol_classes.hpp"
#include "diagram/decision_diagram.hpp"

namespace permdex::detail {
namespace {

/// A product's places take their lists in turn, and each list is some consecutive symbols.
std::pair<std::uint32_t, std::uint32_t> list_at(const rule_set& rules, std::size_t place) {
  const std::vector<std::uint32_t>& sizes = rules.plain().sizes;
  return {rules.space().first_at(place), sizes[place % sizes.size()]};
}

/// Calls `use(first and size, symbols)` on each different list that does not have all the symbols.
template <class Use>
void for_each_short_list(const rule_set& rules, budget& limit, Use use) {
  if (rules.plain().kind->sizes != family::sized_by::lists) return;
  std::set<std::pair<std::uint32_t, std::uint32_t>> lists;
  for (std::size_t list = 0; list < rules.plain().sizes.size(); ++list)
    lists.insert(list_at(rules, list));
  for (const auto& list : lists) {
    if (list.second == rules.space().symbols) continue;
    limit.work(list.second);
    std::vector<std::uint32_t> symbols(list.second);
    std::iota(symbols.begin(), symbols.end(), list.first);
    use(list, symbols);
  }
}

std::shared_ptr<const supply_facts> find_facts(const rule_set& rules, merging how, budget& limit) {
  const setting& space = rules.space();
  if (space.symbols > limits::rule_items) throw over_budget{limits::rule_items, "items"};
  // A jump looks at each symbol for each place.
  limit.work(std::uint64_t{rules.plain().symbols()} * space.width);
  class_finder finder(space.symbols);
  for (const rule_kind* kind : all_rule_kinds()) {
    if (!rules.of_kind(*kind).empty()) kind->tell_apart(rules.of_kind(*kind), space, finder);
  }
  for_each_short_list(rules, limit,
                      [&](const auto& /*list*/, const_row_span symbols) { finder.split(symbols); });
  if (how == merging::none || !rules.plain().kind->picks_freely ||
      (how != merging::stretches && space.sorted))
    finder.isolate_all();

  std::vector<std::uint32_t> copies(space.symbols);
  for (std::uint32_t symbol = 0; symbol < space.symbols; ++symbol)
    copies[symbol] = space.copies_of(symbol);
  return std::make_shared<const supply_facts>(
      supply_facts{std::move(copies), finder.classes(how == merging::stretches), space.width,
                   space.uses_all, finder.marks_repeats(), space.list_starts});
}

}  // namespace

compiled_rules::compiled_rules(const rule_set& rules, merging how, budget& limit)
    : rules_(rules), parts_(rules.space(), find_facts(rules, how, limit), limit) {
  if (parts_.classes() > decision_diagram::most_labels)
    throw over_budget{decision_diagram::most_labels, "kinds of item that the rules tell apart"};
  parts_.needs_each_symbol = how == merging::none || !rules.of_kind(machine_rule).empty();
  std::map<std::pair<std::uint32_t, std::uint32_t>, class_set> listed;
  for_each_short_list(rules, limit, [&](const auto& list, const_row_span symbols) {
    listed.emplace(list, parts_.classes_of(symbols));
  });
  for (std::size_t place = 0; !listed.empty() && place < rules.space().width; ++place) {
    if (const auto found = listed.find(list_at(rules, place)); found != listed.end())
      parts_.allowed(place).keep_only(found->second);
  }
  for (const rule_kind* kind : all_rule_kinds()) {
    if (!rules.of_kind(*kind).empty()) kind->build(rules.of_kind(*kind), parts_);
  }
}

automaton compiled_rules::finish() {
  finish_places(parts_);
  supply_ = parts_.supply ? std::move(parts_.supply) : std::move(parts_.own_supply);
  if (!supply_) supply_ = rules_.plain().kind->supply(parts_.facts, parts_.layout);
  // The transitions of one state.
  parts_.limit.charge(2 * parts_.classes() * parts_.layout.words() * sizeof(std::uint64_t));
  return {supply_.get(),    parts_.machines,    parts_.layout,
          parts_.classes(), parts_.space.width, parts_.more_steps};
}

std::vector<std::uint32_t> compiled_rules::copies() const {
  const std::vector<std::uint32_t>& all = parts_.facts->copies;
  return {all.begin(), all.begin() + rules_.plain().symbols()};
}

}  // namespace permdex::detail
