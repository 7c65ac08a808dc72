#include "best/missing_scores.hpp"

#include "best/proofs.hpp"
#include "counting/ruled_space.hpp"

namespace permdex::detail {
namespace {

/// Whether a quick count shows that no row keeps this rule too.
bool rules_out(const goal_set& job, rule_data more) {
  description shape = job.shape;
  std::erase_if(shape.rules, [](const rule& each) { return data_of(each).goal != nullptr; });
  more.by_list = job.rules.space().is_by_list();
  shape.rules.push_back(make_rule(std::move(more)));
  try {
    return ruled_space(shape)
               .count(shape, {limits::table_bytes, tuning::quick_count}, true)
               .rows->word_count() == 0U;
  } catch (const over_budget&) {
    return false;
  }
}

bool could_follow(const goal_set& job, std::uint32_t from, std::uint32_t to) {
  const setting& space = job.rules.space();
  if (space.width < 2 || (from == to && space.copies_of(from) < 2)) return false;
  // Two entries that break one of these break it in any row.
  const setting pair{.width = 2, .symbols = space.symbols};
  for (const rule_kind* kind : {&apart_rule, &no_run_rule, &no_equal_neighbours_rule, &max_run_rule,
                                &min_gap_rule, &before_rule}) {
    const auto is_kept = [&](const rule_data* rule) {
      return kind->keeps(*rule, pair, std::array{from, to});
    };
    if (!(kind == &before_rule && space.round && to == 0) &&
        !std::ranges::all_of(job.rules.of_kind(*kind), is_kept))
      return false;
  }
  return !rules_out(job, {.kind = &run_rule, .numbers = {from, to}});
}

}  // namespace

void check_missing_scores(const goal_set& job,
                          const std::function<std::string(std::uint32_t)>& name_of) {
  const setting& space = job.rules.space();
  for (const objective& goal : job.goals) {
    const bool is_places = goal.kind == objective::of::places;
    if (goal.sign < 0 || (!is_places && goal.kind != objective::of::neighbours) ||
        !goal.rule->table)
      continue;
    const score_table& table = *goal.rule->table;
    std::optional<std::vector<class_set>> allowed;
    const auto could_sit = [&](std::uint32_t line, std::uint32_t column) {
      bool is_all = false;
      if (!allowed) allowed = allowed_by_place(job.rules, is_all);
      const auto [place, symbol] = space.groups ? std::pair{line, column} : std::pair{column, line};
      return place < space.width && (allowed->empty() || (*allowed)[place].has(symbol)) &&
             !rules_out(job, {.kind = &pin_rule, .place = column, .numbers = {line}});
    };
    const std::size_t lines = space.groups ? space.width : space.symbols;
    for (std::uint32_t line = 0; line < lines; ++line) {
      for (std::uint32_t column = 0; column < (is_places ? table.columns : lines); ++column) {
        if (table.at(line, column) != score_table::missing) continue;
        if (is_places ? !could_sit(line, column)
                      : table.at(column, line) != score_table::missing ||
                            !could_follow(job, line, column))
          continue;
        fail<std::invalid_argument>(
            "the goal ", *goal.rule, " has no score from ", name_of(line), " to ",
            is_places
                ? join("the ", space.groups ? "group" : "place", " in its column ", column + 1)
                : name_of(column),
            ", which a row could need, and a missing cost would be free: give it one, or rule that "
            "out with ",
            is_places ? "forbid" : "apart");
      }
    }
  }
}

}  // namespace permdex::detail
