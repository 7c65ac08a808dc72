#include "uncounted/metered_row.hpp"

#include <algorithm>
#include <utility>

namespace permdex::detail {

metered_row::metered_row(const rule_set& rules, rule_span measured, const rule_kind* firm,
                         const_row_span start)
    : row_(start.size(), meter::hole), uses_(rules.space().symbols) {
  const setting& space = rules.space();
  while (!measured.empty()) {
    const rule_kind& kind = *measured[0]->kind;
    const rule_span some{
        measured.begin(),
        std::ranges::find_if(measured, [&](const rule_data* rule) { return rule->kind != &kind; })};
    measured = measured.subspan(some.size());
    const auto count_broken = [some, &space](const_row_span row) {
      return std::ranges::count_if(
          some, [&](const rule_data* rule) { return !rule->kind->keeps(*rule, space, row); });
    };
    meters_.push_back(kind.measure != nullptr ? kind.measure(some, space)
                                              : whole_row_meter(count_broken));
    all_.push_back(meters_.back().get());
    if (all_.back()->has_notes) with_notes_.push_back(all_.back());
    if (&kind == firm) firm_ = all_.back();

    std::uint64_t looked_at = 0;
    for (const rule_data* rule : some)
      looked_at += rule->size + (rule->numbers.size() *
                                 (rule->sets() > 2 && &kind == &before_rule ? rule->sets() : 1) /
                                 (space.width + 1));
    entry_effort_ += 1 + (looked_at / 8);
    if (kind.measure == nullptr) row_effort_ += some.size() * space.width / 8;
    if (&kind == &machine_rule) row_effort_ += some.size() * space.width * 2;
  }
  for (std::size_t place = 0; place < start.size(); ++place) {
    ++uses_[row_[place] = start[place]];
    for (meter* each : all_) each->note(row_, place, 1);
  }
  earlier_totals_.resize(all_.size());
  settle();
}

void metered_row::exchange(row_change& change, const std::vector<meter*>& told) {
  for (const std::uint32_t place : change.places) {
    for (meter* each : told) each->note(row_, place, -1);
    --uses_[row_[place]];
    change.symbols.push_back(std::exchange(row_[place], meter::hole));
  }
  const std::size_t size = change.places.size();
  for (std::size_t at = 0; at < size; ++at) {
    ++uses_[row_[change.places[at]] = std::exchange(change.symbols[at], change.symbols[size + at])];
    for (meter* each : told) each->note(row_, change.places[at], 1);
  }
  change.symbols.resize(size);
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
