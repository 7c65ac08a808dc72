// The rules about the key that the list as given has at each place: displace, under which no place
// holds that key, and blocks by a key, under which each does.

#include <algorithm>

#include "base/errors.hpp"
#include "rules/automaton_builder.hpp"

namespace permdex::detail {
namespace {

/// Calls `use(place, key)` for each place whose entry in the list as given has a key, until it
/// returns false.
template <class Use>
bool at_each_home(const rule_data& rule, const setting& space, Use use) {
  const given_list list = space.list_for(rule);
  if (rule.key_of.size() != 1) {
    for (std::size_t place = 0; place < std::min(space.width, list.size()); ++place) {
      const std::uint32_t key = rule.key_of.of(list[place]);
      if (key != symbol_keys::none && !use(place, key)) return false;
    }
    return true;
  }
  // There may be thousands of such rules, each about a few places.
  const std::uint32_t key = 0;
  return std::ranges::all_of(rule.key_of.members(key), [&](const std::uint32_t& symbol) {
    return std::ranges::all_of(list.positions_of(symbol), [&](std::uint32_t place) {
      return place >= space.width || use(place, key);
    });
  });
}

template <bool Stays>
bool keeps_homes(const rule_data& rule, const setting& space, const_row_span row) {
  return at_each_home(rule, space, [&](std::size_t place, std::uint32_t key) {
    return (rule.key_of.of(row[place]) == key) == Stays;
  });
}

template <bool Stays>
bool find_wrong_homes(const rule_data& rule, const setting& space, const indexed_row& row,
                      faults& found) {
  at_each_home(rule, space, [&](std::size_t place, std::uint32_t key) {
    if ((rule.key_of.of(row[place]) == key) != Stays) found.add(place);
    return true;
  });
  return found.any();
}

template <bool Stays>
void build_homes(rule_span rules, automaton_builder& parts) {
  for (const rule_data* rule : rules) {
    const std::vector<class_set> classes = parts.classes_by_key(rule->key_of);
    at_each_home(*rule, parts.space, [&](std::size_t place, std::uint32_t key) {
      Stays ? parts.allowed(place).keep_only(classes[key])
            : parts.allowed(place).remove(classes[key]);
      return true;
    });
  }
}

template <bool Stays>
std::unique_ptr<meter> measure_homes(rule_span rules, const setting& space) {
  std::vector<std::vector<std::pair<const symbol_keys*, std::uint32_t>>> homes(space.width);
  for (const rule_data* rule : rules) {
    at_each_home(*rule, space, [&](std::size_t place, std::uint32_t key) {
      homes[place].emplace_back(&rule->key_of, key);
      return true;
    });
  }
  return local_meter([homes = std::move(homes)](const_row_span row, std::size_t place) {
    return std::ranges::count_if(homes[place], [&](const auto& home) {
      return (home.first->of(row[place]) == home.second) != Stays;
    });
  });
}

std::string disprove_displace(const rule_data& rule, const setting& space) {
  for (std::uint32_t key = 0; space.uses_all && key < rule.key_of.size(); ++key) {
    if (const std::uint64_t items = space.capacity_of(rule.key_of.members(key));
        2 * items > space.width)
      return join(items, " of the ", space.width, " items share a key, which is more than half");
  }
  return "";
}

/// Where a row uses all the items, this is blocks with a label for each place, which has a formula.
void settle_key_blocks(rule_data& rule, const setting& space) {
  if (!space.uses_all) return;
  rule.kind = &blocks_rule;
  for (std::size_t place = 0; place < space.width; ++place)
    rule.numbers.push_back(rule.key_of.of(space.list_for(rule)[place]));
  const item_lookup<std::uint32_t> labels(rule.numbers);
  rule.numbers.assign(labels.classes().of_each().begin(), labels.classes().of_each().end());
}

}  // namespace

constexpr rule_kind displace_rule{.name = "displace",
                                  .arguments = rule_kind::takes::set,
                                  .keeps = keeps_homes<false>,
                                  .find_faults = find_wrong_homes<false>,
                                  .tell_apart = split_each_key,
                                  .build = build_homes<false>,
                                  .measure = measure_homes<false>,
                                  .disprove = disprove_displace,
                                  .view = rule_kind::sees::keys,
                                  .reads_given_list = true,
                                  .is_about_places = true};
constexpr rule_kind key_blocks_rule{.name = "key_blocks",
                                    .arguments = rule_kind::takes::nothing,
                                    .keeps = keeps_homes<true>,
                                    .find_faults = find_wrong_homes<true>,
                                    .tell_apart = split_each_key,
                                    .build = build_homes<true>,
                                    .measure = measure_homes<true>,
                                    .settle = settle_key_blocks,
                                    .view = rule_kind::sees::keys,
                                    .names_all_items = true,
                                    .reads_given_list = true,
                                    .is_about_places = true};

}  // namespace permdex::detail
