// No more than so many places running hold one key. no_equal_neighbours is a run of 1.

#include <algorithm>

#include "automaton/symbol_classes.hpp"
#include "rules/automaton_builder.hpp"

namespace permdex::detail {
namespace {

/// Then the supply says when a symbol repeats, and symbols need not be told apart.
bool goes_by_repeats(const rule_data& rule, const setting& space) {
  return rule.key_of.is_each_symbol() && !space.sorted && !space.round && !space.is_by_list();
}

/// The state is the key that came last and the length of its run. Round a table it is also the
/// length of the first run, which the last may join.
class longest_run_machine final : public machine {
 public:
  longest_run_machine(automaton_builder& parts, const rule_data* rule)
      : most_(rule->size),
        width_(parts.space.width),
        round_(parts.space.round),
        by_repeats_(goes_by_repeats(*rule, parts.space)),
        first_key_(rule->key_of.of(0)),
        key_of_(parts.keys_by_class(rule->key_of)),
        last_(parts.layout.add(by_repeats_ ? 0 : rule->key_of.size())),
        repeats_(parts.layout.add(std::max<std::uint64_t>(most_, 1) - 1)),
        first_run_(parts.layout.add(round_ ? most_ : 0)) {}

  void advance(const node_view& from, transition_list& transitions) override {
    const auto last = static_cast<std::uint32_t>(last_.get(from.state)) - 1;
    const std::uint64_t repeats = repeats_.get(from.state);
    transitions.for_each([&](transition& edge, std::uint64_t* next) {
      const std::uint32_t key = key_of_[edge.class_id];
      const bool goes_on = by_repeats_ ? edge.repeats : key == last && key != symbol_keys::none;
      const std::uint64_t run = goes_on ? repeats + 2 : 1;
      if (key != symbol_keys::none && run > most_) {
        edge.ways = 0;
        return;
      }
      repeats_.set(next, run - 1);
      if (!by_repeats_) last_.set(next, key + 1);
      if (round_ && key != symbol_keys::none && run == from.place + 1) first_run_.set(next, run);
    });
  }

  [[nodiscard]] bool accepts(const std::uint64_t* state) override {
    const bool joins = round_ && width_ > 0 && first_key_ != symbol_keys::none &&
                       last_.get(state) == first_key_ + 1;
    return !joins || first_run_.get(state) + repeats_.get(state) + 1 <= most_;
  }

 private:
  std::uint64_t most_;
  std::size_t width_;
  bool round_;
  bool by_repeats_;
  std::uint32_t first_key_;
  std::vector<std::uint32_t> key_of_;
  field last_;     // one more than the key
  field repeats_;  // one less than the length
  field first_run_;
};

bool has_short_runs(const rule_data& rule, const setting& space, const_row_span row) {
  // A key that is left could fill more than a run, so the row is longer than one.
  if (rule.key_of.size() == 0) return true;
  std::uint32_t last = symbol_keys::none;
  std::uint64_t run = 0;
  for (std::size_t at = 0; at < row.size() + (space.round ? rule.size : 0); ++at) {
    const std::uint32_t key = rule.key_of.of(row[at < row.size() ? at : at - row.size()]);
    run = key == std::exchange(last, key) ? run + 1 : 1;
    if (run > rule.size && key != symbol_keys::none) return false;
  }
  return true;
}

bool find_long_runs(const rule_data& rule, const setting& space, const indexed_row& row,
                    faults& found) {
  row.for_each_key(rule.key_of, [&](place_list& places) {
    for (const auto run : stretches_in(places, space)) {
      if (run.size() > rule.size) found.add(run);
    }
  });
  return found.any();
}

void split_for_runs(rule_span rules, const setting& space, class_finder& classes) {
  for (const rule_data* rule : rules)
    goes_by_repeats(*rule, space) ? classes.mark_repeats()
                                  : split_each_key({&rule, 1}, space, classes);
}

void build_longest_runs(rule_span rules, automaton_builder& parts) {
  for (const rule_data* rule : rules) {
    if (rule->key_of.size() > 0) parts.add<longest_run_machine>(rule);
  }
}

/// Counts the stretches of one place too many that hold one key.
std::unique_ptr<meter> measure_runs(rule_span rules, const setting& space) {
  return local_meter([rules, &space](const_row_span row, std::size_t place) {
    std::size_t stretches = 0;
    for (const rule_data* rule : rules) {
      const std::uint32_t key = rule->key_of.of(row[place]);
      if (key == symbol_keys::none) continue;
      const auto has_key = [&](std::size_t at) {
        return at != space.width && rule->key_of.of(row[at]) == key;
      };
      std::size_t left = 0;
      std::size_t right = 0;
      while (left < rule->size && has_key(space.before(place, left + 1))) ++left;
      while (right < rule->size && has_key(space.after(place, right + 1))) ++right;
      stretches += std::max<std::size_t>(left + right + 1, rule->size) - rule->size;
    }
    return stretches;
  });
}

void settle_runs(rule_data& rule, const setting& space) {
  if (rule.kind == &no_equal_neighbours_rule) rule.size = 1;
  rule.size = std::min<std::uint64_t>(rule.size, space.width);
  rule.key_of = space.keys_above(rule.key_of, rule.size);
}

std::string disprove_runs(const rule_data& rule, const setting& space) {
  const std::uint64_t others = (space.width + (space.round ? rule.size : 0)) / (rule.size + 1);
  return lacks_room(rule, space, space.width - others);
}

}  // namespace

constexpr rule_kind max_run_rule{.name = "max_run",
                                 .arguments = rule_kind::takes::size_and_set,
                                 .keeps = has_short_runs,
                                 .find_faults = find_long_runs,
                                 .tell_apart = split_for_runs,
                                 .build = build_longest_runs,
                                 .measure = measure_runs,
                                 .settle = settle_runs,
                                 .disprove = disprove_runs,
                                 .view = rule_kind::sees::keys_or_items,
                                 .takes_equal_items = true,
                                 .search{.mended_by = moves::turns, .widest_gap = 1}};
constexpr rule_kind no_equal_neighbours_rule{.name = "no_equal_neighbours",
                                             .arguments = rule_kind::takes::nothing,
                                             .keeps = has_short_runs,
                                             .find_faults = find_long_runs,
                                             .tell_apart = split_for_runs,
                                             .build = build_longest_runs,
                                             .measure = measure_runs,
                                             .settle = settle_runs,
                                             .disprove = disprove_runs,
                                             .view = rule_kind::sees::keys,
                                             .names_all_items = true,
                                             .search{.mended_by = moves::turns, .widest_gap = 1}};

}  // namespace permdex::detail
