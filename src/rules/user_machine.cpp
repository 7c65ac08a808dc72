// A rule that the user wrote as a machine.

#include <utility>

#include "base/errors.hpp"
#include "graph/symbol_groups.hpp"
#include "rules/workshop.hpp"

namespace permdex {
namespace detail {
namespace {

/// Each symbol is a group of its own here, with the same number.
class calling_machine final : public machine {
 public:
  calling_machine(workshop& parts, const rule_data* rule)
      : calls_(rule->user->open()), state_(parts.layout.add(UINT64_MAX)) {}

  void start(std::uint64_t* state) override { state_.set(state, calls_.start); }

  void advance(const node_view& from, move_list& steps) override {
    steps.for_each([&](move_list::move& step, std::uint64_t* next) {
      const std::optional<std::uint64_t> state =
          calls_.step(state_.get(from.state), from.place, step.group);
      if (!state) step.ways = 0;
      state_.set(next, state.value_or(0));
    });
  }

  [[nodiscard]] bool accepts(const std::uint64_t* state) override {
    return !calls_.accept || calls_.accept(state_.get(state));
  }

 private:
  user_machine::calls calls_;
  field state_;
};

bool passes_machine(const rule_data& rule, const setting& /*space*/, const_row_span row) {
  return rule.user->keeps(row);
}

void isolate_every_symbol(rule_span /*rules*/, const setting& /*space*/, group_finder& groups) {
  groups.isolate_all();
}

void build_machines(rule_span rules, workshop& parts) {
  for (const rule_data* rule : rules) parts.add<calling_machine>(rule);
}

}  // namespace

constexpr rule_kind machine_rule{.name = "machine",
                                 .arguments = rule_kind::takes::functions,
                                 .keeps = passes_machine,
                                 .tell_apart = isolate_every_symbol,
                                 .build = build_machines,
                                 .names_all_items = true};

}  // namespace detail

rule rule::machine(std::uint64_t start, step_function step, accept_function accept) {
  using detail::user_machine;
  if (!step) detail::fail<std::invalid_argument>("a machine needs a step function");
  const user_machine::calls calls{start, std::move(step), std::move(accept)};
  const auto keeps = [calls](detail::const_row_span row) {
    std::optional state = calls.start;
    for (std::size_t place = 0; state && place < row.size(); ++place)
      state = calls.step(*state, place, row[place]);
    return state && (!calls.accept || calls.accept(*state));
  };
  return detail::make_rule({.kind = &detail::machine_rule,
                            .user = std::make_shared<const user_machine>(user_machine{
                                [calls] { return user_machine::calls(calls); }, keeps})});
}

}  // namespace permdex
