// Making a rule from its arguments, and showing it in a message.

#include <algorithm>
#include <utility>

#include "arithmetic/range_checks.hpp"
#include "arithmetic/ratios.hpp"
#include "rules/rule_kind.hpp"
#include "rules/score_table.hpp"

namespace permdex {
namespace detail {
namespace {

void sort_each_set(rule_data& data) {
  if (data.kind->has_one_set()) data.ends = {static_cast<std::uint32_t>(data.numbers.size())};
  if (data.ends.empty()) return;
  rule_data sorted;
  for (std::size_t at = 0; at < data.sets(); ++at) {
    std::vector<std::uint32_t> members(data.set(at).begin(), data.set(at).end());
    std::ranges::sort(members);
    members.erase(std::ranges::unique(members).begin(), members.end());
    sorted.add_set(members);
  }
  data.numbers = std::move(sorted.numbers);
  data.ends = std::move(sorted.ends);
  bool is_each_alone = true;
  for (std::size_t at = 0; at < data.ends.size(); ++at) is_each_alone &= data.ends[at] == at + 1;
  if (data.kind->has_one_set() || is_each_alone) data.ends.clear();
}

/// With `exactly` as both ends, and an end that is infinite left out.
bounds checked_range(const rule_data& rule) {
  const auto refuse = [&](const auto&... cause) {
    fail<std::invalid_argument>("the rule ", rule, cause...);
  };
  bounds range = *rule.range;
  if (range.exactly && (range.at_least || range.at_most))
    refuse(" has exactly beside at_least or at_most: give one or the other");
  if (range.exactly) range.at_least = range.at_most = std::exchange(range.exactly, std::nullopt);
  if (range.at_least == decimal(-1, 0)) range.at_least.reset();
  if (range.at_most == decimal(1, 0)) range.at_most.reset();
  for (const auto& end : {range.at_least, range.at_most}) {
    if (end && is_infinite(*end)) refuse(" has ", *end, " for a bound that is not an open end");
    if (end && !rule.kind->adds_up && (end->denominator() != 1 || end->numerator() < 0))
      refuse(" has the bound ", *end, ", but it counts, in whole numbers from 0");
  }
  if (range.at_least && range.at_most &&
      range.at_least->numerator() * range.at_most->denominator() >
          range.at_most->numerator() * range.at_least->denominator())
    refuse(" has a range from ", *range.at_least, " down to ", *range.at_most,
           ": put the lesser end first");
  return range;
}

std::string range_text(const bounds& range) {
  if (range.exactly) return join(*range.exactly);
  if (range.at_least && range.at_least == range.at_most) return join(*range.at_least);
  return join(range.at_least ? join(*range.at_least) : "", "..",
              range.at_most ? join(*range.at_most) : "");
}

std::shared_ptr<const bounds> range_if_any(const bounds& range) {
  return range.at_least || range.at_most || range.exactly ? std::make_shared<const bounds>(range)
                                                          : nullptr;
}

}  // namespace

struct rule_access {
  static rule make(rule_data data) {
    return rule(std::make_shared<const rule_data>(std::move(data)));
  }
  static const rule_data& data(const rule& of) { return *of.data_; }
};

rule make_rule(rule_data data) {
  if (data.keys && data.kind->view == rule_kind::sees::symbols) {
    fail<std::invalid_argument>("the rule ", data,
                                " cannot go by a key: name a set of items instead");
  }
  if (data.within && data.kind != &count_rule &&
      data.kind->arguments != rule_kind::takes::place_and_set) {
    fail<std::invalid_argument>("the rule ", data,
                                " cannot have a range of places, as allow, forbid and count can");
  }
  sort_each_set(data);
  if (data.range) data.range = std::make_shared<const bounds>(checked_range(data));
  return rule_access::make(std::move(data));
}

const rule_data& data_of(const rule& made) {
  return rule_access::data(made);
}

std::string text_of(const rule_data& rule) {
  if (!rule.text.empty()) return rule.text;
  constexpr std::size_t most_shown = 8;
  using enum rule_kind::takes;
  const rule_kind::takes takes = rule.kind->arguments;
  std::string arguments = rule.kind->has_place() && !rule.within ? join(rule.place) : "";
  if (takes == size || takes == size_and_set) arguments = join(rule.size);
  if (takes == flag && rule.size != 0) arguments = "different";
  if (rule.range) arguments = range_text(*rule.range);
  for (std::size_t at = 0; at < std::min(rule.numbers.size(), most_shown + 1); ++at)
    arguments +=
        join(arguments.empty() ? "" : ", ", at < most_shown ? join(rule.numbers[at]) : "...");
  return join(rule.kind->name, "(", arguments, ")", rule.keys ? " by a key" : "",
              rule.within ? join(" in ", rule.within->size(), " places") : "");
}

rule as_statistic(const rule& written) {
  rule_data data = data_of(written);
  const auto refuse = [&](std::string_view cause) {
    fail<std::invalid_argument>("the rule ", data, " is no statistic, since ", cause);
  };
  if (!data.kind->has_range()) {
    refuse(
        "it takes no range: use sum, count, cycles, cycle_lengths, swaps, inversions, changes, "
        "switches or transitions; for a goal, also places, neighbours, order, mates or imbalance");
  }
  if (data.range) refuse("it has a range: leave that out");
  if (data.kind == &count_rule && (data.is_about_all || data.keys))
    refuse("it has a number for each key: name one set of items, with no key");
  data.text = text_of(data);
  data.range = std::make_shared<const bounds>();
  data.is_statistic = true;
  return make_rule(std::move(data));
}

rule as_goal(const rule& written, aim purpose) {
  const bool is_wish = purpose.kind == aim::is::wish;
  rule_data data = data_of(is_wish || data_of(written).table ? written : as_statistic(written));
  if (purpose.weight.numerator() <= 0)
    fail<std::invalid_argument>("the wish ", data, " has the weight ", purpose.weight,
                                ", which must be above 0");
  data.goal = std::make_shared<const aim>(std::move(purpose));
  return rule_access::make(std::move(data));
}

std::int64_t checked_place(const integer& place) {
  const integer distance = std::max(place, -place);
  if (distance > INT64_MAX) fail<std::invalid_argument>("place ", place, " does not exist");
  const auto magnitude = static_cast<std::int64_t>(distance.to_uint64());
  return place < 0 ? -magnitude : magnitude;
}

std::uint64_t checked_length(std::string_view rule_name, const integer& size) {
  if (size < 0) fail<std::invalid_argument>(rule_name, " is given ", size, ", but needs 0 or more");
  return std::min<integer>(size, UINT32_MAX).to_uint64();
}

}  // namespace detail

using detail::make_rule;
using detail::range_if_any;
using detail::rule_data;
using detail::rule_kind_named;
using detail::score_table;

rule rule::of(std::string_view name, const symbol_list& numbers, const integer& place,
              const std::optional<symbol_list>& given_row) {
  rule_data data{.kind = &rule_kind_named(name),
                 .place = detail::checked_place(place),
                 .numbers = numbers.values};
  if (given_row) {
    // Its index has an entry for each symbol up to the largest.
    for (const std::uint32_t symbol : given_row->values)
      detail::check_limit("a symbol of the given row", symbol, limits::width);
    data.given = std::make_shared<const detail::item_classes>(given_row->values);
  }
  return make_rule(std::move(data));
}

rule rule::of_each_key(std::string_view name) {
  return make_rule({.kind = &rule_kind_named(name), .is_about_all = true});
}

rule rule::of_sets(std::string_view name, const std::vector<symbol_list>& sets) {
  rule_data data{.kind = &rule_kind_named(name), .names_copies = true};
  for (const symbol_list& each : sets) data.add_set(each.values);
  return make_rule(std::move(data));
}

rule rule::of_size(std::string_view name, const integer& size, const symbol_list* xs) {
  return make_rule({.kind = &rule_kind_named(name),
                    .numbers = xs == nullptr ? std::vector<std::uint32_t>{} : xs->values,
                    .is_about_all = xs == nullptr,
                    .size = detail::checked_length(name, size)});
}

rule rule::count(const bounds& range) {
  return make_rule(
      {.kind = &detail::count_rule, .is_about_all = true, .range = range_if_any(range)});
}

rule rule::count(const bounds& range, const symbol_list& xs) {
  return make_rule(
      {.kind = &detail::count_rule, .numbers = xs.values, .range = range_if_any(range)});
}

rule rule::of_range(std::string_view name, const bounds& range) {
  return make_rule({.kind = &rule_kind_named(name), .range = range_if_any(range)});
}

rule rule::transitions(const bounds& range, const symbol_list& xs, const symbol_list& ys) {
  rule_data data{.kind = &detail::transitions_rule, .range = range_if_any(range)};
  data.add_set(xs.values);
  data.add_set(ys.values);
  return make_rule(std::move(data));
}

rule rule::in_places(const std::vector<integer>& places) const {
  rule_data data = *data_;
  data.within.emplace(places.size());
  std::ranges::transform(places, data.within->begin(), detail::checked_place);
  return make_rule(std::move(data));
}

rule rule::of_sum(const bounds& range, std::optional<std::vector<decimal>> weights) {
  rule_data data{.kind = &detail::sum_rule, .range = range_if_any(range)};
  if (weights) data.weights = std::make_shared<const std::vector<decimal>>(*std::move(weights));
  return make_rule(std::move(data));
}

rule rule::exclude(const std::vector<place_holds>& places) {
  rule_data data{.kind = &detail::exclude_rule};
  for (const place_holds& each : places) {
    data.places.push_back(detail::checked_place(each.place));
    data.add_set(each.xs.values);
  }
  return make_rule(std::move(data));
}

rule rule::of_table(std::string_view name, std::size_t lines, const std::vector<double>& floats,
                    const std::vector<std::optional<decimal>>& others) {
  std::vector<std::uint32_t> which;
  std::vector<decimal> numbers;
  for (const std::optional<decimal>& each : others) {
    which.push_back(each ? static_cast<std::uint32_t>(numbers.size()) : score_table::none);
    if (each) numbers.push_back(*each);
  }
  auto table = others.empty() ? score_table(lines, floats) : score_table(lines, which, numbers);
  return make_rule({.kind = &rule_kind_named(name),
                    .table = std::make_shared<const score_table>(std::move(table))});
}

rule rule::by(const key_list& keys) const {
  rule_data data = *data_;
  data.keys = keys.table_;
  return make_rule(std::move(data));
}

}  // namespace permdex
