#include "counting/model/rule_set.hpp"

#include <algorithm>
#include <numeric>
#include <ranges>
#include <utility>

#include "counting/model/resolve.hpp"
#include "families/table.hpp"
#include "numbering/numbering.hpp"
#include "numbering/row_checks.hpp"

namespace permdex::detail {
namespace {

/// As much of a multiset's list as a row can have places for.
std::shared_ptr<const item_classes> list_as_given(const description& shape) {
  if (!shape.has_classes() || shape.given) return shape.given;
  const std::size_t size = lacks_items(shape) ? 0 : shape.width;
  std::vector<std::uint32_t> row;
  for (std::uint32_t symbol = 0; row.size() < size; ++symbol)
    row.resize(std::min(row.size() + shape.sizes[symbol], size), symbol);
  return std::make_shared<const item_classes>(std::move(row));
}

std::size_t sequence_of(const rule_kind* kind) {
  return static_cast<std::size_t>(std::ranges::find(all_rule_kinds(), kind) -
                                  all_rule_kinds().begin());
}

setting setting_of(const description& shape) {
  const family& kind = *shape.kind;
  const auto is_several = [](std::uint32_t copies) { return copies > 1; };
  setting space{.width = shape.width,
                .symbols = shape.symbols(),
                .round = kind.round,
                .reuses = kind.reuses,
                .sorted = kind.sorted,
                .uses_all = !kind.reuses && shape.width == shape.items(),
                .has_copies = kind.reuses ||
                              (shape.has_classes() && std::ranges::any_of(shape.sizes, is_several)),
                .given = list_as_given(shape),
                .groups = shape.groups};
  if (shape.has_classes()) space.counts = shape.sizes;
  const auto goes_by_list = [](const rule& each) { return needs_lists_apart(data_of(each)); };
  if (kind.sizes == family::sized_by::lists && !shape.sizes.empty() &&
      std::ranges::any_of(shape.rules, goes_by_list)) {
    space.list_starts = list_starts_of(shape);
    space.symbols = space.list_starts.back();
  }
  return space;
}

}  // namespace

rule_set::rule_set(const description& shape)
    : plain_{.kind = &shape.kind->without_conditions(),
             .sizes = shape.sizes,
             .width = shape.width,
             .groups = shape.groups},
      space_(setting_of(shape)),
      written_(shape.rules) {
  if (plain_.kind->supply == nullptr)
    fail<std::invalid_argument>(shape.kind->name, " takes no rules");
  if (shape.kind->conditions != nullptr)
    std::ranges::copy(shape.kind->conditions(shape, space_), std::back_inserter(written_));
  const setting items{.width = shape.width,
                      .symbols = static_cast<std::uint32_t>(shape.width),
                      .groups = shape.groups};
  const rule_resolver resolver(plain_, shape.groups ? items : space_);
  // A counting sort, which keeps the rules of one kind in order.
  in_order_.reserve(written_.size());
  first_of_kind_.resize(all_rule_kinds().size() + 1);
  for (const rule& each : written_) {
    std::optional<rule_data> changed = resolver.resolve(data_of(each));
    in_order_.push_back(changed ? &resolved_.emplace_front(*std::move(changed)) : &data_of(each));
    if (data_of(each).goal) continue;
    sorted_.push_back(in_order_.back());
    ++first_of_kind_[sequence_of(in_order_.back()->kind)];
  }
  std::partial_sum(first_of_kind_.begin(), first_of_kind_.end(), first_of_kind_.begin());
  for (const rule_data* rule : std::vector(sorted_.rbegin(), sorted_.rend()))
    sorted_[--first_of_kind_[sequence_of(rule->kind)]] = rule;
}

rule_span rule_set::of_kind(const rule_kind& kind) const {
  const std::size_t at = sequence_of(&kind);
  return all().subspan(first_of_kind_[at], first_of_kind_[at + 1] - first_of_kind_[at]);
}

bool is_idle(const rule_data& rule) {
  if (rule.is_always_kept) return true;
  return rule.kind->view != rule_kind::sees::symbols && rule.key_of.size() == 0;
}

bool rule_set::has_only(std::initializer_list<const rule_kind*> kinds) const {
  return std::ranges::all_of(sorted_, [&](const rule_data* rule) {
    return rule->kind == &pin_rule || std::ranges::count(kinds, rule->kind) > 0 || is_idle(*rule);
  });
}

bool rule_set::orders_all_by(std::initializer_list<const rule_kind*> kinds) const {
  const auto is_used = [&](const rule_kind* kind) { return !of_kind(*kind).empty(); };
  return std::ranges::any_of(kinds, is_used) && has_only(kinds) && !space_.sorted &&
         space_.symbols == space_.width &&
         (!space_.given || std::ranges::is_sorted(space_.given->of_each()));
}

whole_range rule_set::cycle_lengths() const {
  const bool is_deranged = std::ranges::any_of(of_kind(avoid_rule), &rule_data::is_of_family);
  return range_of(cycle_lengths_rule).within({is_deranged ? 2 : 1, INT64_MAX});
}

whole_range rule_set::range_of(const rule_kind& kind) const {
  whole_range range{0, INT64_MAX};
  for (const rule_data* rule : of_kind(kind))
    range = range.within(
        {static_cast<std::int64_t>(rule->least), static_cast<std::int64_t>(rule->most)});
  return range;
}

whole_range swaps_allowed(const rule_set& rules) {
  const auto width = static_cast<std::int64_t>(rules.space().width);
  const whole_range cycles = rules.range_of(cycles_rule);
  return rules.range_of(swaps_rule).within({width - cycles.most, width - cycles.least});
}

std::optional<pin_map> rule_set::pins() const {
  pin_map pins;
  for (const rule_data* pin : of_kind(pin_rule)) {
    const std::size_t place = space_.place_of(*pin);
    const std::uint32_t entry = pin->numbers[0] - space_.first_at(place);
    if (pins.try_emplace(pins.end(), place, entry)->second != entry) return std::nullopt;
  }
  if (space_.reuses) return pins;
  std::vector<std::uint32_t> used;
  for (const auto& [place, symbol] : pins) used.push_back(symbol);
  std::ranges::sort(used);
  for (std::size_t at = 0; at < used.size(); ++at) {
    const std::size_t one_too_many = at + space_.copies_of(used[at]);
    if (one_too_many < used.size() && used[one_too_many] == used[at]) return std::nullopt;
  }
  return pins;
}

description rule_set::with_only(const rule_kind& kind) const {
  description shape = plain_;
  shape.given = space_.given;
  for (std::size_t at = 0; at < written_.size(); ++at) {
    if (in_order_[at]->kind == &kind || in_order_[at]->kind == &pin_rule)
      shape.rules.push_back(written_[at]);
  }
  return shape;
}

std::uint64_t rule_set::items_named(rule_span rules) const {
  const std::uint64_t every =
      plain_.has_classes() || plain_.groups ? plain_.items() : space_.symbols;
  std::vector<std::uint32_t> named;
  for (const rule_data* rule : rules) {
    if (rule->kind->names_all_items || rule->is_about_all) return every;
    const bool is_row = rule->kind->arguments == rule_kind::takes::row && rule->ends.empty();
    const const_row_span symbols =
        std::span{rule->numbers}.first(is_row ? space_.width : rule->numbers.size());
    named.insert(named.end(), symbols.begin(), symbols.end());
  }
  std::ranges::sort(named);
  named.erase(std::ranges::unique(named).begin(), named.end());
  if (!plain_.has_classes()) return named.size();
  std::uint64_t items = 0;
  for (const std::uint32_t symbol : named) items += plain_.sizes[symbol];
  return items;
}

message rule_set::disproof() const {
  for (const rule_data* rule : sorted_) {
    if (rule->kind->disprove == nullptr) continue;
    if (const std::string cause = rule->kind->disprove(*rule, space_); !cause.empty())
      return say(about::no_rows, "no row can keep the rule ", *rule, ": ", cause);
  }
  return {};
}

const rule_data* rule_set::first_broken(rule_span rules, const_row_span row) const {
  row_buffer by_list;
  if (space_.is_by_list()) {
    by_list.assign(row);
    for (std::size_t place = 0; place < row.size(); ++place)
      by_list[place] += space_.first_at(place);
    row = by_list;
  }
  const auto found = std::ranges::find_if(
      rules, [&](const rule_data* rule) { return !rule->kind->keeps(*rule, space_, row); });
  return found == rules.end() ? nullptr : *found;
}

void rule_set::check_in_family(const_row_span row) const {
  if (plain_.groups) return plain_.groups->check(row);
  if (!plain_.kind->picks_freely)
    return static_cast<void>(make_numbering(plain_)->rank(row.data()));
  if (plain_.has_classes()) return check_copies(row, plain_.sizes);
  if (!plain_.kind->reuses) return check_permutation(row, space_.symbols);
  check_lists(row, plain_.sizes);
}

bool rule_set::normalises() const {
  return plain_.kind->sorted || space_.round || plain_.groups || !of_kind(no_mirrors_rule).empty();
}

void rule_set::check_keeps_all(const_row_span row) const {
  check_in_family(row);
  if (const rule_data* broken = first_broken(all(), row))
    fail<std::invalid_argument>("the row breaks the rule ", *broken);
}

void rule_set::normalise(row_span row) const {
  if (plain_.kind->sorted) std::ranges::sort(row);
  if (plain_.groups) plain_.groups->renumber(row);
  if (space_.round) std::ranges::rotate(row, std::ranges::find(row, 0U));
  if (first_broken(of_kind(no_mirrors_rule), row) != nullptr)
    std::ranges::reverse(row.subspan(space_.round ? 1 : 0));
}

}  // namespace permdex::detail
