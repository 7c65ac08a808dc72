// A rule that the user wrote as a machine.

#include <utility>

#include "base/errors.hpp"
#include "rules/automaton_builder.hpp"

namespace permdex {
namespace detail {
namespace {

/// Each symbol is a class of its own here, with the same number.
class calling_machine final : public machine {
 public:
  calling_machine(automaton_builder& parts, const rule_data* rule)
      : facts_(parts.facts), calls_(rule->user->open()), state_(parts.layout.add(UINT64_MAX)) {}

  void start(std::uint64_t* state) override { state_.set(state, calls_.start); }

  void advance(const node_view& from, transition_list& transitions) override {
    transitions.for_each([&](transition& step, std::uint64_t* next) {
      const std::optional<std::uint64_t> state = calls_.step(
          state_.get(from.state), from.place, step.class_id - facts_->first_at(from.place));
      if (!state) step.ways = 0;
      state_.set(next, state.value_or(0));
    });
  }

  [[nodiscard]] bool accepts(const std::uint64_t* state) override {
    return !calls_.accept || calls_.accept(state_.get(state));
  }

  void leave(std::size_t place) override {
    if (calls_.forget) calls_.forget(place);
  }

 private:
  std::shared_ptr<const supply_facts> facts_;
  user_machine::calls calls_;
  field state_;
};

std::size_t breaches_of(const rule_data& rule, const setting& space, const_row_span row,
                        std::size_t enough) {
  if (!space.is_by_list() && !space.groups) return rule.user->breaches(row, enough);
  row_buffer entries(row);
  if (space.groups) space.groups->renumber(entries);
  for (std::size_t place = 0; place < row.size(); ++place) entries[place] -= space.first_at(place);
  return rule.user->breaches(entries, enough);
}

bool passes_machine(const rule_data& rule, const setting& space, const_row_span row) {
  return breaches_of(rule, space, row, 1) == 0;
}

std::unique_ptr<meter> measure_machines(rule_span rules, const setting& space) {
  return whole_row_meter([rules, &space](const_row_span row) {
    std::size_t breaches = 0;
    for (const rule_data* rule : rules) breaches += breaches_of(*rule, space, row, SIZE_MAX);
    return breaches;
  });
}

/// Where it first rejects an entry, since its state after that means nothing.
bool find_rejected_entry(const rule_data& rule, const setting& space, const indexed_row& row,
                         faults& found) {
  const user_machine::calls calls = rule.user->open();
  std::optional<std::uint64_t> state = calls.start;
  for (std::size_t place = 0; place < row.size(); ++place) {
    state = calls.step(*state, place, row[place] - space.first_at(place));
    if (calls.forget) calls.forget(place);
    if (state) continue;
    found.add(space.groups ? row[place] : place);
    return true;
  }
  return calls.accept && !calls.accept(*state);
}

void build_machines(rule_span rules, automaton_builder& parts) {
  for (const rule_data* rule : rules) parts.add<calling_machine>(rule);
}

}  // namespace

constexpr rule_kind machine_rule{.name = "machine",
                                 .arguments = rule_kind::takes::functions,
                                 .keeps = passes_machine,
                                 .find_faults = find_rejected_entry,
                                 .tell_apart = isolate_each_symbol,
                                 .build = build_machines,
                                 .measure = measure_machines,
                                 .names_all_items = true,
                                 .search{.is_slow = true}};

}  // namespace detail

rule rule::machine(std::uint64_t start, step_function step, accept_function accept) {
  using detail::user_machine;
  if (!step) detail::fail<std::invalid_argument>("a machine needs a step function");
  const user_machine::calls calls{start, std::move(step), std::move(accept)};
  const auto breaches = [calls](detail::const_row_span row, std::size_t enough) -> std::size_t {
    std::uint64_t state = calls.start;
    std::size_t found = 0;
    for (std::size_t place = 0; found < enough && place < row.size(); ++place) {
      const std::optional next = calls.step(state, place, row[place]);
      state = next.value_or(state);
      found += next ? 0 : 1;
    }
    return found > 0 || !calls.accept || calls.accept(state) ? found : 1;
  };
  return detail::make_rule({.kind = &detail::machine_rule,
                            .user = std::make_shared<const user_machine>(user_machine{
                                [calls] { return user_machine::calls(calls); }, breaches})});
}

}  // namespace permdex
