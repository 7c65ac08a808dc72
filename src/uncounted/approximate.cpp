#include "uncounted/approximate.hpp"

#include <algorithm>

#include <permdex/limits.hpp>

#include "arithmetic/range_checks.hpp"
#include "local_search/annealing.hpp"
#include "local_search/group_proposals.hpp"

namespace permdex::detail {
namespace {

template <class... Cause>
[[noreturn]] void refuse_empty(const Cause&... cause) {
  fail<std::out_of_range>(about::no_rows, "cannot draw at random: ", cause...);
}

template <class... Cause>
message too_slow(const Cause&... cause) {
  return say(about::too_many_to_count,
             "an approximate draw could not come close to uniform within the limit of ",
             figure("steps", limits::rule_steps), " steps, because of ", cause...);
}

}  // namespace

approximate_drawer::approximate_drawer(const ruled_space& rows) : rules_(rows.rules()) {
  if (const message cause = rules_.disproof(); !cause.empty()) refuse_empty(cause);
  if (rows.base().rows->word_count() == 0U) refuse_empty("there are no arrangements");
  check_limit("the row width for an approximate draw", rules_.space().width,
              limits::approximate_width);
  check_limit("the number of items for an approximate draw", rules_.space().symbols,
              limits::rule_items);
  if (const auto& plan = rules_.space().groups) {
    start_ = start_with_parties(rows, model_.emplace(rules_.of_kind(group_rule), *plan));
  } else if (!rules_.plain().kind->picks_freely) {
    obstacle_ = say(rules_.plain().kind->name, " has no approximate draws: use fewer items");
    return;
  } else {
    find_tasks();
    if (!rules_.of_kind(together_rule).empty()) bundles_ = bundle_tree::find(rules_);
    try {
      start_ = pick_start(rows, bundles_ ? &*bundles_ : nullptr, tasks_ ? &*tasks_ : nullptr);
    } catch (const over_budget&) {
      obstacle_ =
          too_slow("before rules that tie chains of up to ", tasks_ ? tasks_->depth() : 0,
                   " items to each other: drop the rules that tie them, or use fewer items");
      return;
    }
  }
  sweeps_ = sweeps_to_mix();
  if (sweeps_ == 0 && !start_.is_uniform) obstacle_ = too_slow_to_mix();
}

void approximate_drawer::find_tasks() {
  const setting& space = rules_.space();
  if (space.reuses || space.sorted || rules_.of_kind(before_rule).empty() ||
      rules_.plain().items() > limits::rule_items)
    return;
  try {
    budget limit(limits::rule_bytes, limits::rule_steps);
    tasks_.emplace(rules_, limit);
  } catch (const over_budget&) {
    return;
  }
  if (space.uses_all && (tasks_->has_cycle() || (space.round && !tasks_->earlier[0].empty())))
    refuse_empty("no row can keep the before rules, which put an item before itself",
                 space.round ? " or the first" : "");
}

std::uint64_t approximate_drawer::sweeps_to_mix() const {
  const setting& space = rules_.space();
  std::uint64_t depth = tasks_ ? tasks_->depth() : 0;
  for (const rule_data* rule : space.sorted ? rule_span{} : rules_.of_kind(before_rule))
    depth = std::max<std::uint64_t>(depth, rule->sets());
  depth = std::min<std::uint64_t>(depth, space.width);
  // The meter for groups has a cell for each total in each.
  if (model_ && model_->totals.size() * space.symbols * sizeof(int128) > limits::rule_bytes)
    return 0;
  // Most swaps between groups break a rule. The items of a chain cannot pass each other, so they
  // spread in the square of its length.
  const std::uint64_t sweeps = model_ ? 400 : 100 + (depth * depth / 2);
  const std::uint64_t sweep =
      annealing::sweep_of(space.width) * (effort_rate(space, start_.rules).of(2) + 1);
  return sweeps <= limits::rule_steps / sweep ? sweeps : 0;
}

// Under firm rules mixing goes well, so it soon takes over from trying.
std::uint64_t approximate_drawer::tries() const {
  const std::size_t width = rules_.space().width;
  const std::uint64_t each = start_.steps + (width * (1 + (start_.rules.loose.size() / 8)));
  return 1 + (sweeps_ == 0 || start_.rules.firm.empty()
                  ? limits::approximate_moves / each
                  : std::min<std::uint64_t>(20 * width / each, 8));
}

std::unique_ptr<proposer> approximate_drawer::make_proposer() const {
  if (model_) return std::make_unique<group_proposals>(*model_);
  return std::make_unique<proposals>(rules_, start_.block_of_place,
                                     bundles_ ? &*bundles_ : nullptr);
}

bool approximate_drawer::mix(dice& luck, row_span row) const {
  searched_row searched(rules_.space(), start_.rules, row);
  const std::unique_ptr<proposer> changes = make_proposer();
  annealing chain(searched, *changes, luck);
  const bool is_valid = chain.find_valid_row();
  if (is_valid) chain.wander(sweeps_);
  std::ranges::copy(searched.row(), row.begin());
  if (model_) model_->plan.renumber(row);
  return is_valid;
}

message approximate_drawer::try_to_draw(word_source words, rows_out out) const {
  if (!obstacle_.empty()) return obstacle_;
  const setting& space = rules_.space();
  dice luck(words);
  row_buffer row(space.width);
  const auto draw = [&] { start_.draw(luck, row); };
  if (!start_.is_uniform) draw();
  if (!start_.is_uniform || !rules_.try_rows(start_.rules.loose, tries(), row, draw)) {
    if (sweeps_ == 0) return too_slow_to_mix();
    if (!mix(luck, row)) return failure_at(row);
  }
  for (std::size_t place = 0; place < space.width; ++place)
    out.set(place, row[place] - space.first_at(place));
  has_found_a_row_ = true;
  return {};
}

message approximate_drawer::too_slow_to_mix() const {
  const bool has_chain = !rules_.of_kind(before_rule).empty();
  return too_slow(has_chain ? "a long chain of before rules" : "the work of checking these rules",
                  " in rows of ", rules_.space().width, ": use fewer items",
                  has_chain && !rules_.has_only({&before_rule}) ? ", or drop the other rules" : "");
}

message approximate_drawer::failure_at(const_row_span row) const {
  constexpr std::size_t most_named = 3;
  message named;
  std::size_t broken = 0;
  for (const rule_data* rule : start_.rules.loose) {
    if (rule->kind->keeps(*rule, rules_.space(), row) || ++broken > most_named) continue;
    named.add(say(named.empty() ? "" : " and ", *rule));
  }
  return say(about::nothing_found, "an approximate draw found no row within the limit of ",
             figure("moves", limits::approximate_moves),
             " moves, though there may be one; its last still broke ", named,
             broken > most_named ? join(" and ", broken - most_named, " more") : "", ": loosen ",
             broken > 1 ? "one of those rules" : "that rule");
}

}  // namespace permdex::detail
