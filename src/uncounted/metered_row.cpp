#include "uncounted/metered_row.hpp"

#include <algorithm>
#include <utility>

namespace permdex::detail {

namespace {

/// Those of each kind, and last the firm ones.
std::vector<rule_span> by_meter(rule_span measured, rule_span firm) {
  std::vector<rule_span> found;
  while (!measured.empty()) {
    const auto is_other = [&](const rule_data* rule) { return rule->kind != measured[0]->kind; };
    found.emplace_back(measured.begin(), std::ranges::find_if(measured, is_other));
    measured = measured.subspan(found.back().size());
  }
  if (!firm.empty()) found.push_back(firm);
  return found;
}

}  // namespace

metered_row::effort_rate::effort_rate(const setting& space, rule_span measured, rule_span firm) {
  for (const rule_span some : by_meter(measured, firm)) {
    const rule_kind& kind = *some[0]->kind;
    std::uint64_t looked_at = 0;
    for (const rule_data* rule : some) {
      const std::uint64_t named = rule->numbers.size();
      looked_at += rule->size + (named * (&kind == &before_rule ? named : 1) / (space.width + 1));
    }
    for_entry += 1 + (looked_at / 8);
    if (kind.measure == nullptr || kind.needs_different_items)
      for_row += some.size() * space.width / 8;
    if (&kind == &machine_rule) for_row += some.size() * space.width * 2;
  }
}

metered_row::metered_row(const rule_set& rules, rule_span measured, rule_span firm,
                         const_row_span start)
    : row_(start.size(), meter::hole),
      taken_(start.size()),
      uses_(rules.space().symbols),
      place_of_(uses_.size()),
      rate_(rules.space(), measured, firm) {
  const setting& space = rules.space();
  for (const rule_span some : by_meter(measured, firm)) {
    const rule_kind& kind = *some[0]->kind;
    const auto count_broken = [some, &space](const_row_span row) {
      return std::ranges::count_if(
          some, [&](const rule_data* rule) { return !rule->kind->keeps(*rule, space, row); });
    };
    meters_.push_back(kind.measure != nullptr ? kind.measure(some, space)
                                              : whole_row_meter(count_broken));
    all_.push_back(meters_.back().get());
    if (all_.back()->has_notes) with_notes_.push_back(all_.back());
  }
  if (!firm.empty()) firm_ = all_.back();
  for (std::uint32_t place = 0; place < start.size(); ++place) {
    ++uses_[row_[place] = start[place]];
    place_of_[start[place]] = place;
    for (meter* each : all_) each->note(row_, place, 1);
  }
  earlier_totals_.resize(all_.size());
  settle();
}

void metered_row::exchange(row_change& change, std::span<meter* const> told) {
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

void metered_row::settle() {
  breaches_ = 0;
  for (meter* each : all_) {
    each->settle(row_);
    breaches_ += each->total;
  }
  if (firm_ != nullptr && firm_->total > 0) breaches_ = forbidden;
}

void metered_row::apply(row_change& change) {
  for (std::size_t at = 0; at < all_.size(); ++at) earlier_totals_[at] = all_[at]->total;
  earlier_breaches_ = breaches_;
  effort_ += effort_of(change.places.size());
  exchange(change, all_);
  settle();
}

void metered_row::undo(row_change& change) {
  exchange(change, with_notes_);
  for (std::size_t at = 0; at < all_.size(); ++at) all_[at]->total = earlier_totals_[at];
  breaches_ = earlier_breaches_;
}

}  // namespace permdex::detail
