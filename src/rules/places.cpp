// The rules that say what a place may hold: pin, allow, forbid and avoid.

#include <algorithm>

#include "automaton/symbol_classes.hpp"
#include "rules/automaton_builder.hpp"

namespace permdex::detail {
namespace {

class place_machine final : public machine {
 public:
  explicit place_machine(automaton_builder& parts)
      : allowed_(std::move(parts.by_place)), pending_(parts.classes()) {
    reserve_forced_classes(parts);
    if (!parts.facts->uses_all) return;
    due_ = parts.empty_sets(allowed_.size());
    class_set never_again(parts.classes(), true);
    for (std::size_t place = allowed_.size(); place-- > 0;) {
      due_[place] = never_again;
      never_again.remove(allowed_[place]);
    }
  }

  void narrow(const node_view& from, class_set& open) override {
    open.keep_only(allowed_[from.place]);
    if (due_.empty() || !due_[from.place].meets(from.available)) return;
    pending_ = due_[from.place];
    pending_.keep_only(from.available);
    if (pending_.size() > 1) open.clear();
    open.keep_only(pending_);
  }

 private:
  /// A class whose copies are all needed by places that allow nothing else can go nowhere else.
  /// Without this, each pin would double the states before it.
  void reserve_forced_classes(const automaton_builder& parts) {
    std::vector<std::uint32_t> forced(parts.classes());
    for (const class_set& classes : allowed_) {
      if (classes.size() == 1)
        classes.for_each([&](std::uint32_t class_id) { ++forced[class_id]; });
    }
    class_set reserved(parts.classes());
    for (std::uint32_t class_id = 0; class_id < forced.size(); ++class_id) {
      if (forced[class_id] >= parts.facts->capacity(class_id)) reserved.add(class_id);
    }
    for (class_set& classes : allowed_) {
      if (classes.size() > 1) classes.remove(reserved);
    }
  }

  std::vector<class_set> allowed_;
  std::vector<class_set> due_;  // the classes that no later place allows, if a row must use them up
  class_set pending_;
};

/// Whether the rule's set has the symbol is what it must be.
template <bool Allows>
bool fits_place(const rule_data& rule, std::uint32_t symbol) {
  return std::ranges::binary_search(rule.numbers, symbol) == Allows;
}

template <bool Allows>
bool holds_what_fits(const rule_data& rule, const setting& space, const_row_span row) {
  return std::ranges::all_of(space.places_of(rule), [&](std::size_t place) {
    return fits_place<Allows>(rule, row[place]);
  });
}

template <bool Allows>
bool find_misfits(const rule_data& rule, const setting& space, const indexed_row& row,
                  faults& found) {
  for (const std::size_t place : space.places_of(rule)) {
    if (!fits_place<Allows>(rule, row[place])) found.add(place);
  }
  return found.any();
}

template <bool Allows>
std::unique_ptr<meter> measure_places(rule_span rules, const setting& space) {
  std::vector<std::vector<const rule_data*>> by_place(space.width);
  for (const rule_data* rule : rules) {
    for (const std::size_t place : space.places_of(*rule)) by_place[place].push_back(rule);
  }
  return local_meter([by_place = std::move(by_place)](const_row_span row, std::size_t place) {
    return std::ranges::count_if(by_place[place], [&](const rule_data* rule) {
      return !fits_place<Allows>(*rule, row[place]);
    });
  });
}

template <bool Allows>
void build_places(rule_span rules, automaton_builder& parts) {
  for (const rule_data* rule : rules) {
    class_set named(parts.classes());
    for (const std::uint32_t symbol : rule->numbers) named.add(parts.class_of(symbol));
    for (const std::size_t place : parts.space.places_of(*rule))
      Allows ? parts.allowed(place).keep_only(named) : parts.allowed(place).remove(named);
  }
}

/// A pin of one item that is several symbols, or none, is no longer a pin.
void settle_pin(rule_data& rule, const setting& /*space*/) {
  if (rule.numbers.size() != 1) rule.kind = &allow_rule;
}

bool allows_few(const rule_data& rule, const setting& space) {
  return !rule.within && rule.numbers.size() * 1'000 < space.width;
}

bool avoids(const rule_data& rule, const setting& /*space*/, const_row_span row) {
  for (std::size_t place = 0; place < row.size(); ++place) {
    if (rule.set_has(place, row[place])) return false;
  }
  return true;
}

bool find_unavoided(const rule_data& rule, const setting& /*space*/, const indexed_row& row,
                    faults& found) {
  return found.add_each(row.size(),
                        [&](std::size_t place) { return rule.set_has(place, row[place]); });
}

void split_avoided(rule_span rules, const setting& space, class_finder& classes) {
  for (const rule_data* rule : rules) {
    for (std::size_t place = 0; place < space.width; ++place) classes.split(rule->set(place));
  }
}

void build_avoided(rule_span rules, automaton_builder& parts) {
  for (const rule_data* rule : rules) {
    for (std::size_t place = 0; place < parts.space.width; ++place) {
      for (const std::uint32_t symbol : rule->set(place))
        parts.allowed(place).remove(parts.class_of(symbol));
    }
  }
}

std::unique_ptr<meter> measure_avoided(rule_span rules, const setting& /*space*/) {
  return local_meter([rules](const_row_span row, std::size_t place) {
    return std::ranges::count_if(
        rules, [&](const rule_data* rule) { return rule->set_has(place, row[place]); });
  });
}

}  // namespace

void finish_places(automaton_builder& parts) {
  if (!parts.by_place.empty())
    parts.machines.insert(parts.machines.begin(), std::make_unique<place_machine>(parts));
}

constexpr rule_kind pin_rule{.name = "pin",
                             .arguments = rule_kind::takes::place_and_item,
                             .keeps = holds_what_fits<true>,
                             .find_faults = find_misfits<true>,
                             .tell_apart = split_each_set,
                             .build = build_places<true>,
                             .measure = measure_places<true>,
                             .settle = settle_pin,
                             .is_about_places = true,
                             .search{.gathers_items = true}};
constexpr rule_kind allow_rule{.name = "allow",
                               .arguments = rule_kind::takes::place_and_set,
                               .keeps = holds_what_fits<true>,
                               .find_faults = find_misfits<true>,
                               .tell_apart = split_each_set,
                               .build = build_places<true>,
                               .measure = measure_places<true>,
                               .is_rare = allows_few,
                               .is_about_places = true,
                               .search{.gathers_items = true}};
constexpr rule_kind forbid_rule{.name = "forbid",
                                .arguments = rule_kind::takes::place_and_set,
                                .keeps = holds_what_fits<false>,
                                .find_faults = find_misfits<false>,
                                .tell_apart = split_each_set,
                                .build = build_places<false>,
                                .measure = measure_places<false>,
                                .is_about_places = true};
constexpr rule_kind avoid_rule{.name = "avoid",
                               .arguments = rule_kind::takes::row,
                               .keeps = avoids,
                               .find_faults = find_unavoided,
                               .tell_apart = split_avoided,
                               .build = build_avoided,
                               .measure = measure_avoided,
                               .is_about_places = true};

}  // namespace permdex::detail
