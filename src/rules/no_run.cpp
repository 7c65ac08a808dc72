// The rule's symbols never come straight after one another in that order.

#include "rules/pairs.hpp"
#include "rules/run_finder.hpp"

namespace permdex::detail {
namespace {

class no_run_machine final : public machine {
 public:
  no_run_machine(automaton_builder& parts, const rule_data* rule) : finder_(parts, *rule) {}

  void start(std::uint64_t* state) override { finder_.start(state); }

  void advance(const node_view& from, transition_list& transitions) override {
    finder_.advance(from, transitions,
                    [](transition& step, std::uint64_t* /*next*/) { step.ways = 0; });
  }

  [[nodiscard]] bool accepts(const std::uint64_t* state) override { return !finder_.wraps(state); }

 private:
  run_finder finder_;
};

bool lacks_run(const rule_data& rule, const setting& space, const_row_span row) {
  return !has_run(rule, space, row);
}

bool find_banned_runs(const rule_data& rule, const setting& space, const indexed_row& row,
                      faults& found) {
  for (const std::size_t start : row.places_of(rule.set(0))) {
    if (!run_starts_at(rule, space, row.entries(), start)) continue;
    for (std::size_t step = 0; step < rule.sets(); ++step) found.add(space.after(start, step));
  }
  return found.any();
}

std::unique_ptr<meter> measure_no_runs(rule_span rules, const setting& space) {
  return local_meter(
      [&space, sets = sets_by_symbol(rules, space)](const_row_span row, std::size_t place) {
        return std::ranges::count_if(sets[row[place]], [&](const set_of_rule& step) {
          const std::size_t start = space.before(place, step.at);
          return start != space.width && run_starts_at(*step.rule, space, row, start);
        });
      });
}

void settle_no_run(rule_data& rule, const setting& space) {
  if (rule.sets() == 0 || rule.sets() > space.width) settle_as(rule, rule.sets() > 0);
}

}  // namespace

constexpr rule_kind no_run_rule{.name = "no_run",
                                .arguments = rule_kind::takes::sequence,
                                .keeps = lacks_run,
                                .find_faults = find_banned_runs,
                                .tell_apart = split_each_set,
                                .build = build_each<no_run_machine>,
                                .measure = measure_no_runs,
                                .settle = settle_no_run,
                                .takes_equal_items = true};

}  // namespace permdex::detail
