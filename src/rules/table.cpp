// The table of rules, and what their jobs share.

#include <algorithm>
#include <array>

#include <permdex/limits.hpp>

#include "automaton/symbol_classes.hpp"
#include "base/errors.hpp"
#include "rules/rule_kind.hpp"

namespace permdex::detail {

std::span<const rule_kind* const> all_rule_kinds() {
  // The user's machines are last, and so are asked about the fewest entries.
  static constexpr std::array kinds{&pin_rule,
                                    &allow_rule,
                                    &forbid_rule,
                                    &avoid_rule,
                                    &displace_rule,
                                    &blocks_rule,
                                    &key_blocks_rule,
                                    &exclude_rule,
                                    &before_rule,
                                    &together_rule,
                                    &run_rule,
                                    &no_run_rule,
                                    &apart_rule,
                                    &no_equal_neighbours_rule,
                                    &max_run_rule,
                                    &min_gap_rule,
                                    &include_rule,
                                    &count_rule,
                                    &sum_rule,
                                    &no_mirrors_rule,
                                    &even_rule,
                                    &odd_rule,
                                    &changes_rule,
                                    &inversions_rule,
                                    &swaps_rule,
                                    &cycles_rule,
                                    &cycle_lengths_rule,
                                    &switches_rule,
                                    &transitions_rule,
                                    &balanced_transitions_rule,
                                    &same_transitions_rule,
                                    &spread_rule,
                                    &key_apart_rule,
                                    &with_any_rule,
                                    &imbalance_rule,
                                    &group_rule,
                                    &places_rule,
                                    &neighbours_rule,
                                    &order_rule,
                                    &mates_rule,
                                    &machine_rule};
  return kinds;
}

rule_kind::stores rule_kind::storage(std::size_t given, bool are_plain) const {
  if (are_plain && !takes_equal_items) return stores::symbols;
  // A set that stands alone is the steps of a run, and any set is some items to include.
  const bool is_steps = arguments == takes::sequence && this != &before_rule && given == 1;
  if (arguments == takes::items || is_steps) return stores::set_for_each_item;
  const bool has_sets = arguments == takes::sequence || has_pair() || arguments == takes::row ||
                        arguments == takes::places_and_sets;
  return has_sets ? stores::set_for_each_argument : stores::one_set;
}

const rule_kind& rule_kind_named(std::string_view name) {
  const auto found = std::ranges::find(all_rule_kinds(), name, &rule_kind::name);
  if (found == all_rule_kinds().end() || *found == &group_rule)
    fail<std::invalid_argument>(quote(name), " is not a rule");
  return **found;
}

void split_each_set(rule_span rules, const setting& /*space*/, class_finder& classes) {
  for (const rule_data* rule : rules) {
    if (rule->kind->has_one_set()) {
      classes.split(rule->numbers);
      continue;
    }
    for (std::size_t at = 0; at < rule->sets(); ++at) classes.split(rule->set(at));
  }
}

void split_each_key(rule_span rules, const setting& /*space*/, class_finder& classes) {
  for (const rule_data* rule : rules) {
    if (rule->key_of.is_each_symbol()) return classes.isolate_all();
    for (std::uint32_t key = 0; key < rule->key_of.size(); ++key)
      classes.split(rule->key_of.members(key));
  }
}

void isolate_each_symbol(rule_span /*rules*/, const setting& /*space*/, class_finder& classes) {
  classes.isolate_all();
}

std::string lacks_room(const rule_data& rule, const setting& space, std::uint64_t most,
                       std::uint64_t keys_at_most) {
  const symbol_keys& keys = rule.key_of;
  if (keys.size() == 0 || space.symbols > limits::width) return "";
  std::uint64_t room = 0;
  std::uint64_t largest = 0;
  for (std::uint32_t symbol = 0; symbol < space.symbols; ++symbol)
    room += keys.of(symbol) == symbol_keys::none ? space.copies_of(symbol) : 0;
  for (std::uint32_t key = 0; key < keys.size(); ++key) {
    const std::uint64_t capacity = space.capacity_of(keys.members(key));
    largest = std::max(largest, capacity);
    const bool is_one_too_many = most > 0 && capacity >= most && keys_at_most == 0;
    if (capacity >= most && keys_at_most > 0) --keys_at_most;
    room += std::min(capacity, most) - (is_one_too_many ? 1 : 0);
  }
  if (room >= space.width) return "";
  if (space.uses_all && largest > most)
    return join(largest, " items share a key, and it leaves room for only ", most, " of them");
  return join("it leaves room for only ", room, " of the ", space.width, " entries");
}

void settle_as(rule_data& rule, bool is_kept) {
  // Each of no sets appears in every row, and a member of an empty set in none.
  rule = {.kind = &include_rule,
          .text = text_of(rule),
          .origin = rule.origin,
          .is_always_kept = is_kept};
  if (!is_kept) rule.add_set({});
}

bool settle_range(rule_data& rule, std::uint64_t lowest, std::uint64_t highest) {
  const bounds& range = *rule.range;
  rule.least =
      std::clamp<integer>(range.at_least.value_or(0).numerator(), lowest, highest + 1).to_uint64();
  rule.most = std::min<integer>(range.at_most.value_or(highest).numerator(), highest).to_uint64();
  const bool keeps_all = rule.least == lowest && rule.most == highest;
  if (rule.is_statistic || (rule.least <= rule.most && !keeps_all)) return true;
  settle_as(rule, keeps_all);
  return false;
}

}  // namespace permdex::detail
