// The rule's symbols come straight after one another, in that order, at least once.

#include <algorithm>
#include <map>

#include "rules/pairs.hpp"
#include "rules/run_finder.hpp"

namespace permdex::detail {
namespace {

class run_machine final : public machine {
 public:
  run_machine(automaton_builder& parts, const rule_data* rule)
      : finder_(parts, *rule),
        found_(parts.layout.add(1)),
        width_(parts.space.width),
        may_wrap_(parts.space.round &&
                  std::ranges::find(rule->numbers, 0U) != rule->numbers.end()) {}

  void start(std::uint64_t* state) override { finder_.start(state); }

  void narrow(const node_view& from, class_set& open) override {
    if (found_.get(from.state) != 0 || may_wrap_) return;
    const auto needed = std::span{finder_.steps()}.subspan(finder_.longest(from.state));
    const auto is_available = [&](const class_set& step) { return step.meets(from.available); };
    if (needed.size() > width_ - from.place || !std::ranges::all_of(needed, is_available))
      open.clear();
  }

  void advance(const node_view& from, transition_list& transitions) override {
    if (found_.get(from.state) != 0) return;
    finder_.advance(from, transitions, [&](const transition& /*step*/, std::uint64_t* next) {
      finder_.clear(next);
      found_.set(next, 1);
    });
  }

  [[nodiscard]] bool accepts(const std::uint64_t* state) override {
    return found_.get(state) != 0 || finder_.wraps(state);
  }

 private:
  run_finder finder_;
  field found_;
  std::size_t width_;
  bool may_wrap_;
};

/// Counts the steps that the best try at each run lacks.
class run_meter final : public meter {
 public:
  run_meter(rule_span rules, const setting& space)
      : meter(true), space_(space), sets_of_(sets_by_symbol(rules, space)) {
    for (const rule_data* rule : rules) {
      tries& made = tries_[rule];
      made.matched.resize(space.width);
      made.with.resize(rule->sets() + 1);
      total += static_cast<std::int64_t>(rule->sets());
    }
  }

  void note(const_row_span row, std::size_t place, int sign) override {
    for (const auto& [rule, step] : sets_of_[row[place]]) {
      const std::size_t start = space_.before(place, step);
      if (start == space_.width || space_.after(start, rule->sets() - 1) == space_.width) continue;
      tries& of = tries_[rule];
      std::size_t& matched = of.matched[start];
      --of.with[matched];
      matched += static_cast<std::size_t>(sign);
      ++of.with[matched];
      const bool moves_best = sign > 0 ? matched > of.best : of.with[of.best] == 0;
      if (!moves_best) continue;
      of.best = matched;
      total -= sign;
    }
  }

 private:
  struct tries {
    /// By the place where it starts.
    std::vector<std::size_t> matched;
    /// How many have matched each number of steps above 0.
    std::vector<std::int64_t> with;
    std::size_t best = 0;
  };

  const setting& space_;
  std::vector<std::vector<set_of_rule>> sets_of_;
  std::map<const rule_data*, tries> tries_;
};

bool find_broken_run(const rule_data& rule, const setting& space, const indexed_row& row,
                     faults& found) {
  for (const std::size_t start : row.places_of(rule.set(0))) {
    if (run_starts_at(rule, space, row.entries(), start)) return false;
  }
  found.add(row.places_of(rule.numbers));
  return true;
}

void build_runs(rule_span rules, automaton_builder& parts) {
  const std::size_t width = parts.space.width;
  for (const rule_data* rule : rules) {
    const const_row_span run = rule->numbers;
    const auto wraps = static_cast<std::size_t>(std::ranges::find(run, 0U) - run.begin());
    if (parts.space.round && rule->ends.empty() && wraps < run.size()) {
      // Item 0 is in the first place, which fixes where the rest are.
      for (std::size_t at = 0; at < run.size(); ++at)
        parts.allow_only((width + at - wraps) % width, run.subspan(at, 1));
    } else {
      parts.add<run_machine>(rule);
    }
  }
}

void settle_run(rule_data& rule, const setting& space) {
  if (rule.sets() == 0 || rule.sets() > space.width) settle_as(rule, rule.sets() == 0);
}

bool is_rare_run(const rule_data& rule, const setting& space) {
  return rule.sets() > 1 && rule.set(0).size() * rule.set(1).size() * 1'000 < space.width;
}

}  // namespace

constexpr rule_kind run_rule{.name = "run",
                             .arguments = rule_kind::takes::sequence,
                             .keeps = has_run,
                             .find_faults = find_broken_run,
                             .tell_apart = split_each_set,
                             .build = build_runs,
                             .measure = make_meter<run_meter>,
                             .settle = settle_run,
                             .is_rare = is_rare_run,
                             .search{.mended_by = moves::shifts, .gathers_items = true}};

}  // namespace permdex::detail
