// Conflicts and distributions, of a space or the parts of a chain.

#include <algorithm>
#include <map>

#include <permdex/questions.hpp>

#include "counting/distribution.hpp"
#include "space/described.hpp"
#include "space/selection.hpp"
#include "uncounted/conflict.hpp"

namespace permdex {
namespace detail {
namespace {

std::vector<description> descriptions_of(std::span<const space> parts) {
  std::vector<description> shapes;
  std::ranges::transform(parts, std::back_inserter(shapes), description_of);
  return shapes;
}

bool has_a_row(const space& rows) {
  const selection& selected = space_access::rows(rows);
  return selected.is_whole() ? !rows.empty() : selected.whole().word_count() != 0U;
}

}  // namespace

decimal share_of(const integer& kept, const integer& all) {
  if (all == 0)
    fail<std::out_of_range>(about::no_rows, "there are no arrangements, and so no share of them");
  return {kept, all};
}

rule_conflict conflict_of(std::span<const space> parts) {
  return std::ranges::any_of(parts, has_a_row) ? rule_conflict{}
                                               : find_conflict(descriptions_of(parts));
}

message why_empty(std::span<const space> parts) {
  return explain_conflict(descriptions_of(parts));
}

std::vector<value_count> distribution_of(std::span<const space> parts) {
  if (parts.size() == 1) return count_by_value(description_of(parts[0]));
  const auto is_less = [](const decimal& left, const decimal& right) {
    return left.numerator() * right.denominator() < right.numerator() * left.denominator();
  };
  std::map<decimal, integer, decltype(is_less)> counts;
  for (const space& part : parts) {
    for (const auto& [value, count] : count_by_value(description_of(part))) counts[value] += count;
  }
  std::vector<value_count> all;
  all.reserve(counts.size());
  for (const auto& [value, count] : counts) all.push_back({value, count});
  return all;
}

}  // namespace detail

rule_conflict space::conflict() const {
  return detail::conflict_of({this, 1});
}

decimal space::share(std::vector<rule> rules) const {
  return detail::share_of(where(std::move(rules)).count(), count());
}

std::vector<value_count> space::distribution(const rule& statistic) const {
  const space measured = where({detail::as_statistic(statistic)});
  return detail::distribution_of({&measured, 1});
}

}  // namespace permdex
