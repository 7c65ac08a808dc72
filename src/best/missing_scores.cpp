#include "best/missing_scores.hpp"

#include "best/proofs.hpp"
#include "counting/ruled_space.hpp"

namespace permdex::detail {
namespace {

/// Whether a quick count shows that no row keeps this rule too.
bool rules_out(const goal_set& job, rule_data more) {
  description shape = without_goals(job.shape);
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
    if ((kind != &before_rule || !space.round || to != 0) &&
        !std::ranges::all_of(job.rules.of_kind(*kind), is_kept))
      return false;
  }
  return !rules_out(job, {.kind = &run_rule, .numbers = {from, to}});
}

using namer = std::function<std::string(std::uint32_t)>;

[[noreturn]] void refuse(const objective& goal, const std::string& from, const std::string& to,
                         const char* rule) {
  fail<std::invalid_argument>("the goal ", *goal.rule, " has no score from ", from, " to ", to,
                              ", which a row could need, and a missing cost would be free: give it "
                              "one, or rule that out with ",
                              rule);
}

void check_places(const goal_set& job, const objective& goal, const namer& name_of) {
  const setting& space = job.rules.space();
  const score_table& table = *goal.rule->table;
  std::optional<std::vector<class_set>> allowed;
  for (std::uint32_t item = 0; item < (space.groups ? space.width : space.symbols); ++item) {
    for (std::uint32_t column = 0; column < table.columns; ++column) {
      if (table.at(item, column) != score_table::missing) continue;
      bool is_all = false;
      if (!allowed) allowed = allowed_by_place(job.rules, is_all);
      const auto [place, symbol] = space.groups ? std::pair{item, column} : std::pair{column, item};
      if (place < space.width && (allowed->empty() || (*allowed)[place].has(symbol)) &&
          !rules_out(job, {.kind = &pin_rule, .place = column, .numbers = {item}}))
        refuse(goal, name_of(item),
               join("the ", space.groups ? "group" : "place", " in its column ", column + 1),
               "forbid");
    }
  }
}

void check_neighbours(const goal_set& job, const objective& goal, const namer& name_of) {
  const score_table& table = *goal.rule->table;
  for (std::uint32_t x = 0; x < job.rules.space().symbols; ++x) {
    for (std::uint32_t y = 0; y < job.rules.space().symbols; ++y) {
      if (table.at(x, y) == score_table::missing && table.at(y, x) == score_table::missing &&
          could_follow(job, x, y))
        refuse(goal, name_of(x), name_of(y), "apart");
    }
  }
}

}  // namespace

void check_missing_scores(const goal_set& job, const namer& name_of) {
  for (const objective& goal : job.goals) {
    if (goal.sign < 0 || goal.rule == nullptr || !goal.rule->table) continue;
    if (goal.kind == objective::of::places) check_places(job, goal, name_of);
    if (goal.kind == objective::of::neighbours) check_neighbours(job, goal, name_of);
  }
}

}  // namespace permdex::detail
