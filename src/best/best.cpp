// Which method finds the best row.

#include "best/best.hpp"

#include "arithmetic/range_checks.hpp"
#include "base/watch.hpp"
#include "best/missing_scores.hpp"
#include "best/optimiser.hpp"
#include "best/proofs.hpp"
#include "counting/distribution.hpp"
#include "families/table.hpp"
#include "space/checks.hpp"
#include "space/described.hpp"

namespace permdex {
namespace detail {
namespace {

/// About a fifth of a second.
constexpr std::uint64_t quick_proof = limits::proof_steps / 25;

/// With a `sign` of 1, from entries to symbols; with -1, back.
symbol_row shifted(symbol_row row, const setting& space, int sign) {
  for (std::size_t place = 0; place < row.size(); ++place)
    row[place] += sign * space.first_at(place);
  return row;
}

/// Tries each row. It is the plain twin of the other proofs.
finding prove_by_walking(const goal_set& job, const space& rows, dice& luck) {
  finding found;
  cost_list least;
  symbol_row row(drawn_width(rows));
  row_stream stream(rows);
  for (std::uint64_t tried = 0, ties = 0; stream.read(row.data(), 1) > 0; ++tried) {
    if (tried == limits::best_rows) return {};
    if (tried % 256 == 0) checkpoint({"proving", tried, 0});
    row = shifted(std::move(row), job.rules.space(), 1);
    cost_list costs = job.costs(row);
    if (found.row && costs > least) continue;
    ties = found.row && costs == least ? ties + 1 : 1;
    least = std::move(costs);
    if (luck.below(ties) == 0) found.row = row;
  }
  found.is_proved = true;
  return found;
}

class best_finder {
 public:
  best_finder(const description& shape, const best_request& request, dice& luck)
      : job_(shape), rows_(make_space(without_goals(shape))), request_(request), luck_(luck) {}

  /// Nothing if the space has no rows.
  std::optional<best_found> find() {
    if (!prove() && !search())
      fail<std::length_error>(about::too_many_to_prove,
                              "no row could be proved best within the limit of ",
                              figure("steps", limits::proof_steps), " steps", remedies::search());
    if (!found_.row) return std::nullopt;
    best_found made;
    made.row = shifted(*found_.row, job_.rules.space(), -1);
    made.proved = found_.is_proved;
    made.stopped_by = stopped_by_;
    return made;
  }

  [[nodiscard]] const goal_set& job() const { return job_; }

 private:
  bool prove() {
    if (lacks_items(job_.shape) || !job_.rules.disproof().empty()) return true;
    if (job_.goals.empty()) return draw_any();
    // A row of these need have no value, and only a distribution knows which have.
    const auto lacks_value = [](const objective& goal) {
      return goal.kind == objective::of::statistic && goal.rule->kind->value == nullptr;
    };
    if (lacks_value(job_.goals[0]) && fix_first_statistic()) return true;
    if (const auto odd = std::ranges::find_if(job_.goals, lacks_value); odd != job_.goals.end())
      fail<std::invalid_argument>("the goal ", *odd->rule,
                                  " must come first, and needs its distribution");
    if (try_methods(quick_proof)) return true;
    const bool is_counted = counts_quickly(rows_);
    if (is_counted && rows_.count() <= limits::best_rows / (request_.approximate ? 20 : 1))
      return take(prove_by_walking(job_, rows_, luck_));
    if (request_.approximate) return false;
    if (fix_first_statistic() || (search() && found_.is_proved) || try_methods(limits::proof_steps))
      return true;
    try {
      return !is_counted && take(prove_by_walking(job_, rows_, luck_));
    } catch (const std::length_error&) {
      return false;
    }
  }

  bool take(finding found) {
    if (found.is_proved || (found.row && !found_.row)) found_ = std::move(found);
    return found_.is_proved;
  }

  bool try_methods(std::uint64_t steps) {
    const bool has_groups = job_.shape.groups != nullptr && job_.shape.width <= 56;
    try {
      const budget limit(limits::rule_bytes, steps);
      return take(prove_by_assignment(job_, limit, luck_)) ||
             take((has_groups ? prove_by_groups : prove_by_places)(job_, limit, luck_));
    } catch (const over_budget&) {
      return false;
    }
  }

  bool draw_any() {
    generator source(luck_.word());
    const bool is_exact = counts_quickly(rows_);
    if (is_exact && rows_.empty()) return true;
    return take(
        {shifted((is_exact ? rows_ : rows_.approximate()).random(source), job_.rules.space(), 1),
         true});
  }

  /// The best of its distribution becomes a rule, under which the other goals are proved.
  bool fix_first_statistic() {
    const auto is_first = [](const rule& each) {
      return data_of(each).is_statistic && data_of(each).goal->rank == 0;
    };
    const auto first = std::ranges::find_if(job_.shape.rules, is_first);
    if (first == job_.shape.rules.end() || job_.shape.groups) return false;
    rule_data statistic = data_of(*first);
    statistic.goal = nullptr;
    description shape = without_goals(job_.shape);
    shape.rules.push_back(make_rule(statistic));
    try {
      const std::vector<value_count> values = count_by_value(shape);
      if (values.empty()) return true;
      statistic.is_statistic = false;
      statistic.range = std::make_shared<const bounds>(
          bounds{.exactly = (job_.goals[0].sign > 0 ? values.front() : values.back()).value});
      shape.rules.back() = make_rule(statistic);
      for (const rule& each : job_.shape.rules) {
        rule_data later = data_of(each);
        if (!later.goal || later.goal->rank == 0) continue;
        later.goal = std::make_shared<const aim>(
            aim{later.goal->kind, later.goal->rank - 1, later.goal->weight});
        shape.rules.push_back(make_rule(std::move(later)));
      }
      best_finder rest(shape, request_, luck_);
      return rest.prove() && take(rest.found_);
    } catch (const std::length_error&) {
      return false;
    }
  }

  /// Unless it was asked for, a search serves only to reach what no row can beat.
  bool search() {
    const auto has_floor = [](const objective& goal) { return goal.floor.has_value(); };
    if (std::exchange(has_searched_, true) ||
        (!request_.approximate && !std::ranges::all_of(job_.goals, has_floor)))
      return false;
    const setting& space = job_.rules.space();
    // A few items have been tried in every way long before the limit.
    const std::uint64_t size =
        std::min<std::uint64_t>(std::max<std::size_t>(space.width, space.symbols), 1'000);
    const std::uint64_t steps =
        std::min(limits::best_steps, 1'000'000 + (10'000 * size * size * size));
    try {
      if (!found_.row)
        found_.row = shifted(rows_.approximate().random(generator(luck_.word())), space, 1);
      optimise(job_, *found_.row,
               static_cast<std::uint64_t>(static_cast<double>(steps) *
                                          (request_.approximate ? request_.effort : 0.5)),
               luck_, [&] {
                 if (request_.on_progress && request_.approximate)
                   request_.on_progress(shifted(*found_.row, space, -1));
               });
    } catch (const std::out_of_range&) {
      return take({.is_proved = true});
    } catch (const std::length_error&) {
      if (request_.approximate) throw;
      return false;
    } catch (...) {
      if (!request_.approximate || !found_.row) throw;
      stopped_by_ = std::current_exception();
    }
    found_.is_proved = std::ranges::all_of(
        job_.goals, [&](const objective& goal) { return goal.cost(*found_.row) == goal.floor; });
    return request_.approximate || found_.is_proved;
  }

  goal_set job_;
  space rows_;
  const best_request& request_;
  dice& luck_;
  finding found_;
  bool has_searched_ = false;
  std::exception_ptr stopped_by_;
};

void judge(const goal_set& job, best_found& found) {
  const symbol_row row = shifted(found.row, job.rules.space(), 1);
  for (const objective& goal : job.goals) {
    found.values.push_back(
        goal.kind == objective::of::statistic && goal.rule->kind->value == nullptr
            ? decimal(row.size() / cycles_rule.value(*goal.rule, *goal.space, row))
            : goal.value(row));
    for (const wish& each : goal.wishes) {
      if (!each.rule->kind->keeps(*each.rule, *goal.space, row)) found.broken.push_back(each.name);
    }
  }
}

void check_effort(double effort) {
  if (!(effort > 0) || effort > 1e9)
    fail<std::invalid_argument>("the effort must be above 0, and at most 1,000,000,000");
}

space rows_to_search(const description& shape) {
  if (shape.groups) shape.groups->check_has_all();
  return make_space(without_goals(shape));
}

/// Below 0 if the first is the better.
int compare(const goal_set& job, const best_found& left, const best_found& right) {
  for (std::size_t goal = 0; goal < job.goals.size(); ++goal) {
    const integer more = (left.values[goal].numerator() * right.values[goal].denominator()) -
                         (right.values[goal].numerator() * left.values[goal].denominator());
    const bool wants_most = job.goals[goal].sign < 0 || job.goals[goal].rule == nullptr;
    if (more != 0) return (more > 0) == wants_most ? -1 : 1;
  }
  return 0;
}

}  // namespace

best_found best_of(std::span<const space> parts, const best_request& request, word_source words) {
  check_effort(request.effort);
  dice luck(words);
  std::optional<best_found> best;
  bool is_proved = true;
  std::vector<space> plain;
  for (std::size_t part = 0, ties = 0; part < parts.size() && !(best && best->stopped_by); ++part) {
    const description& shape = description_of(parts[part]);
    plain.push_back(rows_to_search(shape));
    if (lacks_items(shape)) continue;
    best_finder finder(shape, request, luck);
    if (finder.job().goals.empty())
      fail<std::invalid_argument>("there is no goal: give a statistic or a wish");
    check_missing_scores(
        finder.job(), request.name_of ? request.name_of : [](std::uint32_t symbol) {
          return join("symbol ", symbol);
        });
    std::optional<best_found> found = finder.find();
    if (!found) continue;
    found->part = part;
    judge(finder.job(), *found);
    is_proved = is_proved && found->proved && !found->stopped_by;
    const int beside = best ? compare(finder.job(), *found, *best) : -1;
    ties = beside < 0 ? 1 : ties + (beside == 0 ? 1 : 0);
    const std::exception_ptr stopped_by = found->stopped_by;
    if (beside <= 0 && luck.below(ties) == 0) best = std::move(found);
    best->stopped_by = stopped_by;
  }
  if (!best) {
    const message cause = why_empty(plain);
    fail<std::out_of_range>(about::no_rows, "there is no best row, since ",
                            cause.empty() ? say("there are no arrangements") : cause);
  }
  best->proved = is_proved;
  return *std::move(best);
}

best_found judge_row(const space& with_goals, const_row_span row) {
  best_found found;
  found.row.assign(row.begin(), row.end());
  judge(goal_set(description_of(with_goals)), found);
  return found;
}

best_row<std::vector<std::uint32_t>> find_best(const space& with_goals, const best_options& options,
                                               word_source words) {
  best_found found = best_of({&with_goals, 1}, {options}, words);
  if (found.stopped_by) std::rethrow_exception(found.stopped_by);
  return found;
}

}  // namespace detail

goal goal::least(const rule& statistic) {
  return goal({detail::as_goal(statistic, {.kind = detail::aim::is::least})});
}

goal goal::most(const rule& statistic) {
  return goal({detail::as_goal(statistic, {.kind = detail::aim::is::most})});
}

goal goal::wishes(const std::vector<rule>& rules, const std::vector<decimal>& weights) {
  if (rules.empty() || (!weights.empty() && weights.size() != rules.size()))
    detail::fail<std::invalid_argument>(
        "there are ", rules.size(), " wishes and ", weights.size(),
        " weights: give some wishes, with a weight for each or none");
  std::vector<rule> wishes;
  wishes.reserve(rules.size());
  for (const rule& each : rules)
    wishes.push_back(
        detail::as_goal(each, {.weight = weights.empty() ? 1 : weights[wishes.size()]}));
  return goal(std::move(wishes));
}

std::vector<rule> goal::ranked(const std::vector<goal>& goals) {
  std::vector<rule> all;
  for (std::uint32_t rank = 0; rank < goals.size(); ++rank) {
    for (const rule& each : goals[rank].rules_) {
      detail::rule_data data = detail::data_of(each);
      data.goal = std::make_shared<const detail::aim>(
          detail::aim{data.goal->kind, rank, data.goal->weight});
      all.push_back(detail::make_rule(std::move(data)));
    }
  }
  return all;
}

}  // namespace permdex
