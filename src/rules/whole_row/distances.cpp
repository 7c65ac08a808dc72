// How far a row is from the list as given: changes and inversions.

#include <algorithm>

#include "base/unused_set.hpp"
#include "rules/whole_row/totals.hpp"

namespace permdex::detail {
namespace {

/// A place counts as soon as its own item has gone elsewhere.
class changes_machine final : public total_machine {
 public:
  changes_machine(automaton_builder& parts, const rule_data* rule) : total_machine(parts, *rule) {}

  void advance(const node_view& from, transition_list& transitions) override {
    if (is_settled(from.state)) return;
    const std::uint32_t own = space_.list_for(rule_)[from.place];
    std::uint64_t undecided = 0;
    from.available.for_each([&](std::uint32_t symbol) {
      undecided += home_of(rule_, space_, symbol) > from.place ? 1 : 0;
    });
    transitions.for_each([&](transition& edge, std::uint64_t* next) {
      const std::uint64_t here = edge.class_id != own && from.available.has(own) ? 1 : 0;
      const std::uint64_t later = home_of(rule_, space_, edge.class_id) > from.place ? 1 : 0;
      store(edge, next, total_in(from.state) + here + later, {0, undecided - later});
    });
  }
};

std::uint64_t most_inversions(std::uint64_t items) {
  return items * (items - 1) / 2;
}

/// An entry makes an inversion with each item that is left and is earlier in the list.
class inversions_machine final : public total_machine {
 public:
  inversions_machine(automaton_builder& parts, const rule_data* rule)
      : total_machine(parts, *rule), earlier_(parts.classes()) {}

  void advance(const node_view& from, transition_list& transitions) override {
    if (is_settled(from.state)) return;
    for (std::uint32_t home = 0, left = 0; home < space_.width; ++home) {
      const std::uint32_t symbol = space_.list_for(rule_)[home];
      earlier_[symbol] = left;
      left += from.available.has(symbol) ? 1 : 0;
    }
    const rest more{0, most_inversions(space_.width - from.place - 1)};
    transitions.for_each([&](transition& edge, std::uint64_t* next) {
      store(edge, next, total_in(from.state) + earlier_[edge.class_id], more);
    });
  }

 private:
  std::vector<std::uint32_t> earlier_;
};

std::uint64_t changes_in(const rule_data& rule, const setting& space, const_row_span row) {
  const given_list list = space.list_for(rule);
  std::uint64_t changes = 0;
  for (std::size_t place = 0; place < row.size(); ++place)
    changes += row[place] != list[place] ? 1 : 0;
  return changes;
}

std::uint64_t inversions_in(const rule_data& rule, const setting& space, const_row_span row) {
  unused_set left(row.size());
  std::uint64_t inversions = 0;
  for (const std::uint32_t symbol : row) {
    inversions += left.count_below(home_of(rule, space, symbol));
    left.remove(home_of(rule, space, symbol));
  }
  return inversions;
}

/// The places that have changed if they are too many, and otherwise the others.
bool find_changes(const rule_data& rule, const setting& space, const indexed_row& row,
                  faults& found) {
  const bool has_too_many = changes_in(rule, space, row.entries()) > rule.most;
  found.add_each(row.size(), [&](std::size_t place) {
    return (row[place] != space.list_for(rule)[place]) == has_too_many;
  });
  return find_wrong_value<changes_in>(rule, space, row, found);
}

void settle_changes(rule_data& rule, const setting& space) {
  settle_range(rule, 0, space.width);
}

std::string disprove_changes(const rule_data& rule, const setting& /*space*/) {
  return rule.least == 1 && rule.most == 1 ? "an item that moves takes another's place" : "";
}

void settle_inversions(rule_data& rule, const setting& space) {
  settle_range(rule, 0, most_inversions(space.width));
}

}  // namespace

constexpr rule_kind changes_rule{.name = "changes",
                                 .arguments = rule_kind::takes::range,
                                 .keeps = has_value_in_range<changes_in>,
                                 .find_faults = find_changes,
                                 .tell_apart = isolate_each_symbol,
                                 .build = build_each<changes_machine>,
                                 .measure = measure_values<changes_in>,
                                 .settle = settle_changes,
                                 .disprove = disprove_changes,
                                 .value = changes_in,
                                 .needs_all_items = true,
                                 .needs_different_items = true,
                                 .names_all_items = true,
                                 .reads_given_list = true,
                                 .search{.lead = 4}};
constexpr rule_kind inversions_rule{.name = "inversions",
                                    .arguments = rule_kind::takes::range,
                                    .keeps = has_value_in_range<inversions_in>,
                                    .find_faults = find_wrong_value<inversions_in>,
                                    .tell_apart = isolate_each_symbol,
                                    .build = build_each<inversions_machine>,
                                    .measure = measure_values<inversions_in>,
                                    .settle = settle_inversions,
                                    .value = inversions_in,
                                    .needs_all_items = true,
                                    .needs_different_items = true,
                                    .names_all_items = true,
                                    .reads_given_list = true,
                                    .search{.mended_by = moves::shifts, .lead = 5}};

}  // namespace permdex::detail
