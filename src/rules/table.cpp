// The table of rules, and making one.

#include <algorithm>
#include <array>
#include <utility>

#include "arithmetic/range_checks.hpp"
#include "graph/symbol_groups.hpp"
#include "rules/rule_kind.hpp"

namespace permdex {
namespace detail {

std::span<const rule_kind* const> all_rule_kinds() {
  // The user's machines are last, and so are asked about the fewest entries.
  static constexpr std::array kinds{&pin_rule,
                                    &allow_rule,
                                    &forbid_rule,
                                    &avoid_rule,
                                    &displace_rule,
                                    &blocks_rule,
                                    &before_rule,
                                    &together_rule,
                                    &run_rule,
                                    &apart_rule,
                                    &no_equal_neighbours_rule,
                                    &include_rule,
                                    &no_mirrors_rule,
                                    &even_rule,
                                    &odd_rule,
                                    &machine_rule};
  return kinds;
}

const rule_kind& rule_kind_named(std::string_view name) {
  const auto found = std::ranges::find(all_rule_kinds(), name, &rule_kind::name);
  if (found == all_rule_kinds().end()) fail<std::invalid_argument>(quote(name), " is not a rule");
  return **found;
}

struct rule_access {
  static rule make(rule_data data) {
    return rule(std::make_shared<const rule_data>(std::move(data)));
  }
  static const rule_data& data(const rule& of) { return *of.data_; }
};

rule make_rule(rule_data data) {
  using enum rule_kind::takes;
  if (data.kind->arguments == set || data.kind->arguments == place_and_set) {
    std::ranges::sort(data.numbers);
    data.numbers.erase(std::ranges::unique(data.numbers).begin(), data.numbers.end());
  }
  return rule_access::make(std::move(data));
}

const rule_data& data_of(const rule& made) {
  return rule_access::data(made);
}

std::string text_of(const rule_data& rule) {
  if (!rule.text.empty()) return rule.text;
  constexpr std::size_t most_shown = 8;
  std::string arguments = rule.kind->has_place() ? join(rule.place) : "";
  for (std::size_t at = 0; at < std::min(rule.numbers.size(), most_shown + 1); ++at)
    arguments +=
        join(arguments.empty() ? "" : ", ", at < most_shown ? join(rule.numbers[at]) : "...");
  return join(rule.kind->name, "(", arguments, ")");
}

void split_each_set(rule_span rules, const setting& /*space*/, group_finder& groups) {
  for (const rule_data* rule : rules) groups.split(rule->numbers);
}

void isolate_each_symbol(rule_span rules, const setting& /*space*/, group_finder& groups) {
  for (const rule_data* rule : rules) groups.isolate(rule->numbers);
}

void tell_none_apart(rule_span /*rules*/, const setting& /*space*/, group_finder& /*groups*/) {}

std::int64_t checked_place(const integer& place) {
  const integer distance = std::max(place, -place);
  if (distance > INT64_MAX) fail<std::invalid_argument>("place ", place, " does not exist");
  const auto magnitude = static_cast<std::int64_t>(distance.to_uint64());
  return place < 0 ? -magnitude : magnitude;
}

}  // namespace detail

rule rule::of(std::string_view name, const symbol_list& numbers, const integer& place,
              const std::optional<symbol_list>& given_row) {
  detail::rule_data data{.kind = &detail::rule_kind_named(name),
                         .place = detail::checked_place(place),
                         .numbers = numbers.values};
  if (given_row) {
    // Its index has an entry for each symbol up to the largest.
    for (const std::uint32_t symbol : given_row->values)
      detail::check_limit("a symbol of the given row", symbol, limits::width);
    data.given = std::make_shared<const detail::item_classes>(given_row->values);
  }
  return detail::make_rule(std::move(data));
}

}  // namespace permdex
