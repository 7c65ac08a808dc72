// The machines that count, with a cost on each transition. Costs are first lowered by as much as
// every row must pay, so that what a prefix has paid beyond that rules it out early.

#include "best/layers.hpp"
#include "counting/model/compiled_rules.hpp"

namespace permdex::detail {
namespace {

using of = objective::of;

/// A goal's costs, none of which is below 0.
struct lowered_costs {
  [[nodiscard]] int128 at(std::size_t line, std::size_t column) const {
    return cells[(line * columns) + column];
  }

  /// By the prices of an assignment, where a row takes each line and each column once.
  void lower(bool is_one_each) {
    const std::size_t lines = cells.size() / columns;
    std::optional<assignment<int128>> prices;
    if (is_one_each) prices.emplace(cells, lines, columns);
    const int128 least = std::ranges::min(cells);
    for (std::size_t at = 0; at < cells.size(); ++at)
      cells[at] -=
          prices ? prices->line_prices[at / columns] + prices->column_prices[at % columns] : least;
  }

  std::size_t columns = 1;
  cost_list cells;
};

class place_model {
 public:
  place_model(const goal_set& job, budget& limit)
      : layers(job.rules.space().width + 1),
        job_(job),
        rules_(with_statistics(job)),
        space_(rules_.space()),
        limit_(limit),
        machines_(rules_, merging::none, limit),
        left_(space_.symbols),
        added_(job.goals.size()) {
    if (has_last_) last_ = machines_.parts().layout.add(space_.symbols);
    for (const objective& goal : job.goals) costs_.push_back(costs_of(goal));
    if (machines_.parts().impossible) return;
    parts_ = machines_.finish();
    layout = parts_->layout;
    start = finder_.emplace(*parts_).start();
    transitions_.emplace(layout.words());
  }

  template <class Offer>
  void expand(const std::uint64_t* state, std::size_t place, Offer offer) {
    const std::size_t last = place == 0 ? space_.symbols : last_.get(state);
    if (place == space_.width) {
      for (std::size_t at = 0; at < added_.size(); ++at) added_[at] = cost_of_end(at, state, last);
      return offer(std::vector<std::uint64_t>(layout.words()).data(), 0, added_.data());
    }
    limit_.work(finder_->find(state, place, *transitions_));
    if (has_order_) parts_->supply->find_available(state, place, left_);
    transitions_->for_each([&](const transition& edge, std::uint64_t* next) {
      const std::uint32_t symbol = edge.class_id;
      for (std::size_t at = 0; at < added_.size(); ++at) {
        const of kind = job_.goals[at].kind;
        int128 added = kind == of::places ? costs_[at].at(place, symbol) : 0;
        if (kind == of::neighbours && (place > 0 || (is_one_each() && !space_.round)))
          added = costs_[at].at(last, symbol);
        if (kind == of::order)
          left_.for_each([&](std::uint32_t later) { added += costs_[at].at(symbol, later); });
        added_[at] = added;
      }
      if (has_last_) last_.set(next, symbol);
      offer(next, symbol, added_.data());
    });
  }

  std::size_t layers;
  state_layout layout;
  /// Empty if the rules leave no row.
  std::vector<std::uint64_t> start;

 private:
  /// The machine of a statistic keeps its value to the end.
  static description with_statistics(const goal_set& job) {
    description shape = job.shape;
    for (rule& each : shape.rules) {
      rule_data data = data_of(each);
      if (!data.is_statistic || data.kind == &sum_rule) continue;
      data.goal = nullptr;
      each = make_rule(std::move(data));
    }
    return shape;
  }

  int128 cost_of_end(std::size_t at, const std::uint64_t* state, std::size_t last) {
    const objective& goal = job_.goals[at];
    if (goal.kind == of::statistic) return (goal.sign * value_of(goal, state)) - *goal.floor;
    // Each item has one neighbour on each side, if the ends of a line have one more between them.
    const std::size_t beyond = space_.round ? 0 : space_.symbols;
    return goal.kind == of::neighbours && is_one_each() ? costs_[at].at(last, beyond) : 0;
  }

  [[nodiscard]] int128 value_of(const objective& goal, const std::uint64_t* state) {
    const auto number =
        std::ranges::find(job_.rules.in_order(), goal.rule) - job_.rules.in_order().begin();
    for (const auto& [rule, own] : machines_.parts().statistics) {
      if (rule == rules_.in_order()[number]) return own->value(state);
    }
    return 0;
  }

  [[nodiscard]] bool is_one_each() const {
    return space_.uses_all && !space_.has_copies && space_.width > 1 && !space_.groups;
  }

  lowered_costs costs_of(const objective& goal) {
    if (goal.kind == of::statistic) return {};
    const std::size_t symbols = space_.symbols;
    const bool has_beyond = goal.kind == of::neighbours && is_one_each() && !space_.round;
    lowered_costs made{.columns = symbols + (has_beyond ? 1 : 0), .cells = {}};
    const std::size_t lines = goal.kind == of::places ? space_.width : made.columns;
    limit_.grow(made.cells, lines * made.columns);
    limit_.work(lines * made.columns * (is_one_each() ? 10 + (lines / 16) : 10));
    for (std::uint32_t line = 0; line < lines; ++line) {
      for (std::uint32_t column = 0; column < made.columns; ++column) {
        int128 cost = 0;
        if (goal.kind == of::places) {
          cost = goal.score_at(line, column);
        } else if (goal.kind == of::order) {
          cost = std::max<int128>(goal.score(line, column) - goal.score(column, line), 0);
        } else if (line == column && is_one_each()) {
          cost = assignment<int128>::barred;
        } else if (line < symbols && column < symbols) {
          cost = goal.score(line, column);
        }
        made.cells.push_back(cost);
      }
    }
    if (goal.kind != of::order) made.lower(is_one_each());
    return made;
  }

  const goal_set& job_;
  rule_set rules_;
  const setting& space_;
  budget& limit_;
  compiled_rules machines_;
  std::optional<automaton> parts_;
  std::optional<transition_finder> finder_;
  std::optional<transition_list> transitions_;
  /// The symbol that came last, for neighbours.
  field last_;
  bool has_last_ = std::ranges::count(job_.goals, of::neighbours, &objective::kind) > 0;
  bool has_order_ = std::ranges::count(job_.goals, of::order, &objective::kind) > 0;
  class_set left_;
  std::vector<lowered_costs> costs_;
  cost_list added_;
};

}  // namespace

finding prove_by_places(const goal_set& job, budget limit, dice& luck) {
  const setting& space = job.rules.space();
  for (const objective& goal : job.goals) {
    const bool knows_later = space.uses_all && !space.has_copies && !space.sorted;
    if (goal.kind == of::order
            ? !knows_later
            : goal.kind != of::places && goal.kind != of::neighbours && goal.kind != of::statistic)
      return {};
  }
  if (space.width == 0) return {};
  place_model model(job, limit);
  if (model.start.empty()) return {.is_proved = true};
  layered_search search(model, std::vector<bool>(job.goals.size()), limit, luck);
  finding found{.is_proved = search.run()};
  if (search.path) found.row.emplace(search.path->begin(), search.path->end() - 1);
  return found;
}

}  // namespace permdex::detail
