// What each rule means for groups.

#include "rules/groups/group_terms.hpp"

#include <algorithm>
#include <numeric>
#include <ranges>

#include <permdex/detail/small_buffer.hpp>

#include "arithmetic/range_checks.hpp"
#include "arithmetic/ratios.hpp"
#include "rules/score_table.hpp"
#include "rules/whole_sum.hpp"

namespace permdex::detail {
namespace {

item_set as_set(const_row_span items) {
  return {items.begin(), items.end()};
}

void add_count(group_terms& terms, const group_plan& plan, item_set items, std::uint64_t least,
               std::uint64_t most, bool is_level = false) {
  // One in each of as many groups is the same as at most one.
  if (most == 1 && (least == 0 || (least == 1 && plan.has_fixed_number() && plan.left_over == 0 &&
                                   items.size() == plan.most_groups))) {
    if (items.size() > 1) terms.feuds.push_back({items, items});
  } else if (least > 0 || most < items.size() || is_level) {
    terms.totals.push_back({std::move(items), {}, least, most, is_level});
  }
}

void add_key(group_terms& terms, const rule_data& rule, const group_plan& plan, item_set items) {
  const std::uint64_t size = items.size();
  const auto end = [&](const std::optional<decimal>& given, std::uint64_t open) {
    return given ? std::min<integer>(given->numerator(), size + 1).to_uint64() : open;
  };
  if (rule.kind == &together_rule) {
    if (size > 1) terms.parties.push_back(std::move(items));
  } else if (rule.kind == &key_apart_rule) {
    add_count(terms, plan, std::move(items), 0, 1);
  } else if (rule.kind == &count_rule) {
    add_count(terms, plan, std::move(items), end(rule.range->at_least, 0),
              end(rule.range->at_most, size));
  } else if (size > 0) {
    const std::uint64_t least =
        (size - std::min<std::uint64_t>(size, plan.left_over)) / plan.most_groups;
    const std::uint64_t most = (size + plan.least_groups - 1) / plan.least_groups;
    add_count(terms, plan, std::move(items), least, most, most > least + 1);
  }
}

group_total sum_of(const rule_data& rule, const setting& items) {
  if (rule.weights) {
    fail<std::invalid_argument>(
        "the rule ", rule, " has weights for places, and a group has no places: leave them out");
  }
  const whole_sum sum(rule, items);
  group_total total{.items = item_set(items.symbols), .least = sum.least, .most = sum.most};
  std::iota(total.items.begin(), total.items.end(), 0U);
  for (const std::uint32_t item : total.items) total.weights.push_back(sum.value(item));
  return total;
}

/// A group's mean is at most a bound just if the sum of its values less that bound is at most 0.
group_terms imbalance_of(const rule_data& rule, std::uint32_t items) {
  if (rule.range->at_least && rule.range->at_least->numerator() > 0)
    fail<std::invalid_argument>("the rule ", rule, " takes only an upper end, as in ..",
                                rule.range->at_most.value_or(*rule.range->at_least));
  if (!rule.range->at_most) return {};
  const offsets_from_mean offsets(rule, items);
  const decimal most = settled_numbers({&*rule.range->at_most, 1}).numbers[0];
  const decimal bound(most.numerator() * offsets.unit.denominator(),
                      most.denominator() * offsets.unit.numerator());
  group_terms terms;
  for (const int side : {1, -1}) {
    group_total& total = terms.totals.emplace_back();
    integer highest;
    for (std::uint32_t item = 0; item < items; ++item) {
      const integer weight =
          bound.numerator() - (bound.denominator() * offsets.of_item[item] * side);
      total.items.push_back(item);
      total.weights.push_back(narrowed(weight, rule));
      highest += std::max(weight, -weight);
    }
    total.most = narrowed(highest, rule);
  }
  return terms;
}

/// Each item counts against its group, and each that it names counts for theirs.
group_terms named_by_each(const rule_data& rule) {
  group_terms terms;
  for (std::uint32_t item = 0; item < rule.sets(); ++item) {
    item_set named = as_set(rule.set(item));
    std::erase(named, item);
    if (named.empty()) continue;
    if (rule.kind == &avoid_rule) {
      terms.feuds.push_back({{item}, std::move(named)});
      continue;
    }
    std::vector<int128> weights(named.size() + 1, 1);
    const auto own = named.insert(std::ranges::upper_bound(named, item), item);
    weights[own - named.begin()] = -1;
    terms.totals.push_back({std::move(named), std::move(weights), 0, rule.sets()});
  }
  return terms;
}

group_terms by_name(const rule_data& rule, const group_plan& plan) {
  if (!plan.is_named) {
    fail<std::invalid_argument>("the rule ", rule,
                                " is about one group, and these have no names: give them names");
  }
  if (rule.place < 0 || rule.place >= plan.most_groups) {
    fail<std::invalid_argument>("the rule ", rule, " names group ", rule.place, ", but there are ",
                                plan.most_groups, ", counted from 0");
  }
  group_terms terms{.name = static_cast<std::uint32_t>(rule.place),
                    .is_pin = rule.kind == &pin_rule};
  if (rule.kind != &allow_rule) terms.at_name = rule.numbers;
  if (rule.kind == &allow_rule)
    std::ranges::set_difference(std::views::iota(0U, plan.items), rule.numbers,
                                std::back_inserter(terms.at_name));
  return terms;
}

group_terms terms_of(const rule_data& rule, const setting& items) {
  const rule_kind* kind = rule.kind;
  const auto is_one_of = [&](std::initializer_list<const rule_kind*> kinds) {
    return std::ranges::count(kinds, kind) > 0;
  };
  if (rule.within || rule.is_statistic) {
    fail<std::invalid_argument>(
        "the rule ", rule,
        rule.within ? " names a range of places, and a group has no places: leave that out"
                    : " has no one value for a row of groups, and so no distribution; a goal for "
                      "groups is mates, places or imbalance");
  }
  if (is_one_of({&pin_rule, &allow_rule, &forbid_rule})) return by_name(rule, *items.groups);
  if (kind == &apart_rule) return {.feuds = {{as_set(rule.set(0)), as_set(rule.set(1))}}};
  if (kind == &sum_rule) return {.totals = {sum_of(rule, items)}};
  if (kind == &imbalance_rule) return imbalance_of(rule, items.symbols);
  if (is_one_of({&with_any_rule, &avoid_rule})) {
    if (rule.sets() == items.symbols) return named_by_each(rule);
    fail<std::invalid_argument>("the rule ", rule, " needs a set of names for each of the ",
                                items.symbols, " items");
  }
  if (!is_one_of({&together_rule, &key_apart_rule, &count_rule, &spread_rule})) {
    fail<std::invalid_argument>(
        "the rule ", rule,
        " has no meaning for groups, which hold all the items and put none in order: their rules "
        "are together, apart, count, spread, sum, imbalance, with_any, avoid, pin, allow and "
        "forbid");
  }
  group_terms terms;
  for (std::uint32_t key = 0; key < rule.key_of.size(); ++key)
    add_key(terms, rule, *items.groups, as_set(rule.key_of.members(key)));
  return terms;
}

bool keeps_feud(const feud& rivals, const_row_span row) {
  small_buffer<std::pair<std::uint32_t, std::uint32_t>, 8> seated(rivals.ys.size());
  std::ranges::transform(rivals.ys, seated.begin(),
                         [&](std::uint32_t y) { return std::pair{row[y], y}; });
  std::ranges::sort(seated);
  return std::ranges::all_of(rivals.xs, [&](std::uint32_t x) {
    const auto same =
        std::ranges::equal_range(seated, row[x], {}, [](const auto& each) { return each.first; });
    return same.empty() || (same.size() == 1 && same.front().second == x);
  });
}

bool keeps_total(const group_total& total, const_row_span row, std::size_t groups) {
  small_buffer<int128, 32> sums(groups, 0);
  for (std::size_t at = 0; at < total.items.size(); ++at)
    sums[row[total.items[at]]] += total.weight(at);
  const auto [low, high] = std::ranges::minmax_element(sums);
  return *low >= total.least && *high <= total.most && (!total.is_level || *high <= *low + 1);
}

bool keeps_terms(const rule_data& rule, const setting& space, const_row_span row) {
  const group_terms& terms = *rule.terms;
  const auto is_whole = [&](const item_set& party) {
    return std::ranges::all_of(party,
                               [&](std::uint32_t item) { return row[item] == row[party[0]]; });
  };
  const auto is_placed = [&](std::uint32_t item) {
    return (row[item] == terms.name) == terms.is_pin;
  };
  if (!std::ranges::all_of(terms.parties, is_whole) ||
      !std::ranges::all_of(terms.at_name, is_placed) ||
      !std::ranges::all_of(terms.feuds, [&](const feud& each) { return keeps_feud(each, row); }))
    return false;
  if (row.empty() || (terms.totals.empty() && !rule.is_of_family)) return true;
  const group_plan& plan = *space.groups;
  const std::size_t groups =
      plan.is_named ? plan.most_groups : std::ranges::max(row) + std::size_t{1};
  if (rule.is_of_family) return plan.can_finish(group_sizes_in(row));
  return std::ranges::all_of(terms.totals,
                             [&](const auto& each) { return keeps_total(each, row, groups); });
}

std::string disprove_terms(const rule_data& rule, const setting& space) {
  const group_plan& plan = *space.groups;
  for (const item_set& party : rule.terms->parties) {
    if (party.size() > plan.most_size) {
      return join("it puts ", party.size(), " items together, and the largest group has ",
                  plan.most_size, "; split that party, or ask for larger groups");
    }
  }
  for (const feud& each : rule.terms->feuds) {
    if (each.xs == each.ys && each.xs.size() > plan.most_groups) {
      return join("it keeps ", each.xs.size(), " items from each other, and there are only ",
                  plan.most_groups, " groups; use spread, or ask for more groups");
    }
  }
  for (const group_total& total : rule.terms->totals) {
    int128 all = 0;
    for (std::size_t at = 0; at < total.items.size(); ++at) all += total.weight(at);
    const auto fits = [&](std::uint32_t k) {
      return total.least * k <= all && all <= total.most * k;
    };
    if (plan.items > 0 &&
        std::ranges::none_of(std::views::iota(plan.least_groups, plan.most_groups + 1), fits))
      return "the groups' totals could not add up to that of all the items; widen its range";
  }
  return "";
}

item_classes parties_in(rule_span rules, std::uint32_t items) {
  std::vector<std::uint32_t> leader(items);
  std::iota(leader.begin(), leader.end(), 0U);
  const auto find = [&](std::uint32_t item) {
    while (leader[item] != item) item = leader[item] = leader[leader[item]];
    return item;
  };
  for (const rule_data* rule : rules) {
    for (const item_set& party : rule->terms->parties) {
      for (const std::uint32_t item : party) {
        const auto [first, second] = std::minmax({find(item), find(party[0])});
        leader[second] = first;
      }
    }
  }
  std::vector<std::uint32_t> party_of(items);
  for (std::uint32_t item = 0, parties = 0; item < items; ++item)
    party_of[item] = leader[item] == item ? parties++ : party_of[find(item)];
  return item_classes(std::move(party_of));
}

}  // namespace

void settle_for_groups(rule_data& rule, const setting& items) {
  auto terms = std::make_shared<const group_terms>(terms_of(rule, items));
  const bool is_empty = terms->parties.empty() && terms->feuds.empty() && terms->totals.empty() &&
                        terms->at_name.empty();
  rule = {.kind = &group_rule,
          .text = text_of(rule),
          .origin = rule.origin,
          .is_always_kept = is_empty,
          .terms = std::move(terms)};
}

group_model::group_model(rule_span rules, const group_plan& sizes)
    : plan(sizes),
      parties(parties_in(rules, plan.items)),
      rivals(plan.items),
      weights(plan.items),
      by_name(plan.items) {
  for (const rule_data* rule : rules) {
    for (const feud& each : rule->terms->feuds) {
      for (const std::uint32_t x : each.xs) rivals[x].push_back(&each.ys);
      if (each.xs == each.ys) continue;
      for (const std::uint32_t y : each.ys) rivals[y].push_back(&each.xs);
    }
    for (const group_total& total : rule->terms->totals) add(total);
    for (const std::uint32_t item : rule->terms->at_name)
      by_name[item].push_back(rule->terms.get());
  }
}

void group_model::add(const group_total& total) {
  for (std::size_t at = 0; at < total.items.size(); ++at)
    weights[total.items[at]].push_back(
        {static_cast<std::uint32_t>(totals.size()), total.weight(at)});
  totals.push_back(&total);
}

constexpr rule_kind group_rule{.name = "group",
                               .arguments = rule_kind::takes::functions,
                               .keeps = keeps_terms,
                               .find_faults = find_groups_at_fault,
                               .tell_apart = isolate_each_symbol,
                               .build = build_group_machine,
                               .measure = measure_groups,
                               .disprove = disprove_terms,
                               .names_all_items = true};

// These are only ever resolved into that.
constexpr rule_kind with_any_rule{.name = "with_any", .arguments = rule_kind::takes::row};
constexpr rule_kind imbalance_rule{.name = "imbalance",
                                   .arguments = rule_kind::takes::range,
                                   .view = rule_kind::sees::keys_or_items,
                                   .takes_equal_items = true,
                                   .adds_up = true};
constexpr rule_kind spread_rule{.name = "spread",
                                .arguments = rule_kind::takes::set,
                                .view = rule_kind::sees::keys_or_items,
                                .takes_equal_items = true};
constexpr rule_kind key_apart_rule{.name = "key_apart",
                                   .arguments = rule_kind::takes::set,
                                   .view = rule_kind::sees::keys_or_items,
                                   .takes_equal_items = true};

}  // namespace permdex::detail
