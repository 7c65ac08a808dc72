#include "local_search/searched_row.hpp"

#include <algorithm>
#include <utility>

namespace permdex::detail {

namespace {

/// Those of each kind, and last the firm ones.
std::vector<rule_span> by_meter(const metered_rules& rules) {
  std::vector<rule_span> found;
  for (rule_span rest = rules.loose; !rest.empty(); rest = rest.subspan(found.back().size())) {
    const auto is_other = [&](const rule_data* rule) { return rule->kind != rest[0]->kind; };
    found.emplace_back(rest.begin(), std::ranges::find_if(rest, is_other));
  }
  if (!rules.firm.empty()) found.emplace_back(rules.firm);
  return found;
}

}  // namespace

effort_rate::effort_rate(const setting& space, const metered_rules& rules) {
  for (const rule_span some : by_meter(rules)) {
    const rule_kind& kind = *some[0]->kind;
    std::uint64_t looked_at = 0;
    for (const rule_data* rule : some) {
      const std::uint64_t named = rule->numbers.size();
      looked_at +=
          rule->size + (named * (kind.search.meters_pairs ? named : 1) / (space.width + 1));
    }
    for_entry += 1 + (looked_at / 8);
    if (kind.measure == nullptr || kind.needs_different_items)
      for_row += some.size() * space.width / 8;
    if (kind.search.is_slow) for_row += some.size() * space.width * 2;
  }
}

std::unique_ptr<meter> meter_for(rule_span rules, const setting& space) {
  if (rules[0]->kind->measure != nullptr) return rules[0]->kind->measure(rules, space);
  return whole_row_meter([rules, &space](const_row_span row) {
    return std::ranges::count_if(
        rules, [&](const rule_data* rule) { return !rule->kind->keeps(*rule, space, row); });
  });
}

void searched_row::bank::add(meter* one) {
  all.push_back(one);
  earlier_totals.emplace_back();
  if (one->has_notes) with_notes.push_back(one);
}

searched_row::searched_row(const setting& space, const metered_rules& rules, const_row_span start,
                           meters scores)
    : row_(start.size(), meter::hole),
      taken_(start.size()),
      uses_(space.symbols),
      place_of_(uses_.size()),
      meters_(std::move(scores)),
      has_firm_rules_(!rules.firm.empty()),
      rate_(space, rules) {
  for (const auto& each : meters_) scores_.add(each.get());
  for (const rule_span some : by_meter(rules))
    rules_.add(meters_.emplace_back(meter_for(some, space)).get());
  for (const auto& each : meters_) both_.add(each.get());
  for (std::uint32_t place = 0; place < start.size(); ++place) {
    ++uses_[row_[place] = start[place]];
    place_of_[start[place]] = place;
    for (meter* each : both_.all) each->note(row_, place, 1);
  }
  for (meter* each : both_.all) each->settle(row_);
  breaches_ = total_of_rules();
}

void searched_row::exchange(row_change& change, std::span<meter* const> told) {
  const row_span row = row_;
  const const_row_span places = change.places;
  const row_span symbols = change.symbols;
  for (std::size_t at = 0; at < places.size(); ++at) {
    for (meter* each : told) each->note(row, places[at], -1);
    --uses_[taken_[at] = std::exchange(row[places[at]], meter::hole)];
  }
  for (std::size_t at = 0; at < places.size(); ++at) {
    ++uses_[row[places[at]] = std::exchange(symbols[at], taken_[at])];
    place_of_[row[places[at]]] = places[at];
    for (meter* each : told) each->note(row, places[at], 1);
  }
}

void searched_row::tell(row_change& change, bank& told) {
  for (std::size_t at = 0; at < told.all.size(); ++at)
    told.earlier_totals[at] = told.all[at]->total;
  exchange(change, told.all);
  for (meter* each : told.all) each->settle(row_);
}

void searched_row::take_back(row_change& change, bank& told) {
  exchange(change, told.with_notes);
  for (std::size_t at = 0; at < told.all.size(); ++at)
    told.all[at]->total = told.earlier_totals[at];
}

int128 searched_row::total_of_rules() const {
  int128 total = 0;
  for (const meter* each : rules_.all) total += each->total;
  return has_firm_rules_ && rules_.all.back()->total > 0 ? forbidden : total;
}

void searched_row::apply(row_change& change) {
  effort_ += effort_of(change.places.size());
  tell(change, both_);
  earlier_breaches_ = std::exchange(breaches_, total_of_rules());
}

void searched_row::undo(row_change& change) {
  take_back(change, both_);
  breaches_ = earlier_breaches_;
}

int128 searched_row::score_after(row_change& change, std::size_t which) {
  tell(change, scores_);
  const int128 after = score(which);
  take_back(change, scores_);
  return after;
}

int128 searched_row::breaches_after(row_change& change) {
  if (rules_.all.empty()) return 0;
  tell(change, rules_);
  const int128 after = total_of_rules();
  take_back(change, rules_);
  return after;
}

}  // namespace permdex::detail
