// The rules that say what a place may hold: pin, allow, forbid, avoid and displace.

#include <algorithm>

#include "graph/symbol_groups.hpp"
#include "rules/workshop.hpp"

namespace permdex::detail {
namespace {

class place_machine final : public machine {
 public:
  explicit place_machine(workshop& parts)
      : allowed_(std::move(parts.by_place)), pending_(parts.groups()) {
    reserve_forced_groups(parts);
    if (!parts.facts->uses_all) return;
    due_ = parts.empty_sets(allowed_.size());
    group_set never_again(parts.groups(), true);
    for (std::size_t place = allowed_.size(); place-- > 0;) {
      due_[place] = never_again;
      never_again.remove(allowed_[place]);
    }
  }

  void narrow(const node_view& from, group_set& open) override {
    open.keep_only(allowed_[from.place]);
    if (due_.empty() || !due_[from.place].meets(from.available)) return;
    pending_ = due_[from.place];
    pending_.keep_only(from.available);
    if (pending_.size() > 1) open.clear();
    open.keep_only(pending_);
  }

 private:
  /// A group whose copies are all needed by places that allow nothing else can go nowhere else.
  /// Without this, each pin would double the states before it.
  void reserve_forced_groups(const workshop& parts) {
    std::vector<std::uint32_t> forced(parts.groups());
    for (const group_set& groups : allowed_) {
      if (groups.size() == 1) groups.for_each([&](std::uint32_t group) { ++forced[group]; });
    }
    group_set reserved(parts.groups());
    for (std::uint32_t group = 0; group < forced.size(); ++group) {
      if (forced[group] >= parts.facts->capacity(group)) reserved.add(group);
    }
    for (group_set& groups : allowed_) {
      if (groups.size() > 1) groups.remove(reserved);
    }
  }

  std::vector<group_set> allowed_;
  std::vector<group_set> due_;  // the groups that no later place allows, if a row must use them up
  group_set pending_;
};

bool holds_one(const rule_data& rule, const setting& space, const_row_span row) {
  return std::ranges::binary_search(rule.numbers, row[space.place_of(rule)]);
}

void build_allowed(rule_span rules, workshop& parts) {
  for (const rule_data* rule : rules) parts.allow_only(parts.space.place_of(*rule), rule->numbers);
}

bool holds_none(const rule_data& rule, const setting& space, const_row_span row) {
  return !holds_one(rule, space, row);
}

void build_forbidden(rule_span rules, workshop& parts) {
  for (const rule_data* rule : rules) {
    for (const std::uint32_t symbol : rule->numbers)
      parts.allowed(parts.space.place_of(*rule)).remove(parts.group_of(symbol));
  }
}

bool avoids(const rule_data& rule, const setting& /*space*/, const_row_span row) {
  return std::equal(row.begin(), row.end(), rule.numbers.begin(), std::not_equal_to{});
}

void isolate_avoided(rule_span rules, const setting& space, group_finder& groups) {
  for (const rule_data* rule : rules) groups.isolate(std::span{rule->numbers}.first(space.width));
}

void build_avoided(rule_span rules, workshop& parts) {
  for (const rule_data* rule : rules) {
    for (std::size_t place = 0; place < parts.space.width; ++place)
      parts.allowed(place).remove(parts.group_of(rule->numbers[place]));
  }
}

/// Whether `holds(place)` for each place where the list as given has one of the rule's symbols.
template <class Holds>
bool at_each_home(const rule_data& rule, const setting& space, Holds holds) {
  return std::ranges::all_of(rule.numbers, [&](const std::uint32_t& symbol) {
    return std::ranges::all_of(space.list_for(rule).positions_of(symbol), [&](std::uint32_t place) {
      return place >= space.width || holds(place);
    });
  });
}

bool is_displaced(const rule_data& rule, const setting& space, const_row_span row) {
  return at_each_home(rule, space, [&](std::uint32_t place) {
    return !std::ranges::binary_search(rule.numbers, row[place]);
  });
}

void build_displaced(rule_span rules, workshop& parts) {
  for (const rule_data* rule : rules) {
    const group_set away = parts.groups_of(rule->numbers);
    at_each_home(*rule, parts.space, [&](std::uint32_t place) {
      parts.allowed(place).remove(away);
      return true;
    });
  }
}

}  // namespace

void finish_places(workshop& parts) {
  if (!parts.by_place.empty())
    parts.machines.insert(parts.machines.begin(), std::make_unique<place_machine>(parts));
}

constexpr rule_kind pin_rule{"pin", rule_kind::takes::place_and_item, holds_one, split_each_set,
                             build_allowed};
constexpr rule_kind allow_rule{"allow", rule_kind::takes::place_and_set, holds_one, split_each_set,
                               build_allowed};
constexpr rule_kind forbid_rule{"forbid", rule_kind::takes::place_and_set, holds_none,
                                split_each_set, build_forbidden};
constexpr rule_kind avoid_rule{"avoid", rule_kind::takes::row, avoids, isolate_avoided,
                               build_avoided};
constexpr rule_kind displace_rule{.name = "displace",
                                  .arguments = rule_kind::takes::set,
                                  .keeps = is_displaced,
                                  .tell_apart = split_each_set,
                                  .build = build_displaced,
                                  .reads_given_list = true};

}  // namespace permdex::detail
