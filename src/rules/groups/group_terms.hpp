#pragma once

#include <cstdint>
#include <utility>
#include <vector>

#include "rules/rule_kind.hpp"

// Every rule about groups comes down to a few kinds of term. The machine, the meter and the search
// for rounds know only those.
namespace permdex::detail {

/// In ascending order.
using item_set = std::vector<std::uint32_t>;

/// No member of xs shares a group with another item that is in ys.
struct feud {
  item_set xs;
  item_set ys;
};

/// In each group, the weights of these items add up to within a range.
struct group_total {
  item_set items;
  /// Empty if they are all 1.
  std::vector<int128> weights{};
  int128 least = 0;
  int128 most = 0;
  /// Whether any two groups' totals must also differ by at most 1, where the range cannot see to
  /// that because the number of groups varies.
  bool is_level = false;

  [[nodiscard]] int128 weight(std::size_t at) const { return weights.empty() ? 1 : weights[at]; }
};

struct group_terms {
  /// The items of each share a group.
  std::vector<item_set> parties{};
  std::vector<feud> feuds{};
  /// Those of one rule have no item in common, unless they have weights.
  std::vector<group_total> totals{};
  /// Items that are in the named group, or else that are not.
  item_set at_name{};
  std::uint32_t name = 0;
  bool is_pin = false;
};

/// Turns a rule whose keys have been found into one of kind group_rule. `items` is a setting whose
/// symbols are the items. Throws std::invalid_argument if it has no meaning for groups.
void settle_for_groups(rule_data& rule, const setting& items);

/// The terms of all the rules, by item. They must outlive this.
class group_model {
 public:
  struct weight_in {
    std::uint32_t total;
    int128 weight;
  };

  group_model(rule_span rules, const group_plan& sizes);

  /// It must outlive this.
  void add(const group_total& total);

  /// Items that must share a group are a party, which its first member leads.
  [[nodiscard]] std::uint32_t leader_of(std::uint32_t item) const {
    return parties.members(parties.of(item))[0];
  }
  [[nodiscard]] const_row_span party_of(std::uint32_t item) const {
    return parties.members(parties.of(item));
  }

  const group_plan& plan;
  item_classes parties;
  /// For each item, the sets whose other members cannot share its group.
  std::vector<std::vector<const item_set*>> rivals;
  std::vector<const group_total*> totals;
  std::vector<std::vector<weight_in>> weights;
  /// For each item, the terms that put it into a named group or keep it out.
  std::vector<std::vector<const group_terms*>> by_name;
};

// For rule_kind.
bool find_groups_at_fault(const rule_data& rule, const setting& space, const indexed_row& row,
                          faults& found);
void build_group_machine(rule_span rules, automaton_builder& parts);
std::unique_ptr<meter> measure_groups(rule_span rules, const setting& space);

}  // namespace permdex::detail
