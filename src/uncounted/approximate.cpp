#include "uncounted/approximate.hpp"

#include <algorithm>
#include <map>

#include <permdex/limits.hpp>

#include "arithmetic/range_checks.hpp"
#include "uncounted/annealing.hpp"
#include "uncounted/structured_rows.hpp"

namespace permdex::detail {
namespace {

template <class... Cause>
[[noreturn]] void refuse_empty(const Cause&... cause) {
  fail<std::out_of_range>("cannot draw at random: ", cause...);
}

}  // namespace

approximate_drawer::approximate_drawer(const ruled_space& rows)
    : rows_(rows), rules_(rows.rules()) {
  if (const std::string cause = rules_.disproof(); !cause.empty()) refuse_empty(cause);
  if (rows.base().rows->word_count() == 0U) refuse_empty("there are no arrangements");
  check_limit("the row width for an approximate draw", rules_.space().width,
              limits::approximate_width);
  check_limit("the number of items for an approximate draw", rules_.space().symbols,
              limits::rule_items);
  find_structure();
  if (firm_ == nullptr) {
    measured_ = rows.base().rest;
    find_blocks();
    return;
  }
  measured_.assign(rules_.all().begin(), rules_.all().end());
  block_of_place_.resize(rules_.space().width);
  if (rules_.space().round) block_of_place_[0] = symbol_keys::none;
}

void approximate_drawer::find_structure() {
  const setting& space = rules_.space();
  if (!rules_.of_kind(together_rule).empty()) groups_ = group_tree::find(rules_);
  if (!space.uses_all || space.sorted || space.width == 0) return;
  if (!rules_.of_kind(before_rule).empty()) {
    try {
      budget limit(limits::rule_bytes, limits::rule_steps);
      tasks_.emplace(rules_, limit);
    } catch (const over_budget&) {
      tasks_.reset();
    }
  }
  if (tasks_ && (tasks_->has_cycle() || (space.round && !tasks_->earlier[0].empty())))
    refuse_empty("no row can keep the before rules, which put an item before itself",
                 space.round ? " or the first" : "");
  // Pins and blocks in numbers are better kept from the start.
  if (!rules_.of_kind(blocks_rule).empty() || rules_.of_kind(pin_rule).size() > 4) return;
  if (tasks_) firm_ = &before_rule;
  if (groups_) firm_ = &together_rule;
}

void approximate_drawer::find_blocks() {
  const setting& space = rules_.space();
  std::vector<const rule_data*> kept;
  std::ranges::copy_if(
      rules_.of_kind(blocks_rule), std::back_inserter(kept),
      [&](const rule_data* rule) { return std::ranges::count(measured_, rule) == 0; });
  std::map<std::vector<std::uint32_t>, std::uint32_t> blocks;
  for (std::size_t place = 0; place < space.width; ++place) {
    std::vector<std::uint32_t> labels(kept.size());
    std::ranges::transform(kept, labels.begin(),
                           [&](const rule_data* rule) { return rule->numbers[place]; });
    block_of_place_.push_back(blocks.try_emplace(labels, blocks.size()).first->second);
  }
  if (space.sorted) return;
  for (const rule_data* pin : rules_.of_kind(pin_rule))
    block_of_place_[space.place_of(*pin)] = symbol_keys::none;
}

std::vector<std::uint32_t> approximate_drawer::start_row(dice& luck) const {
  const setting& space = rules_.space();
  if (firm_ == nullptr) {
    std::vector<std::uint32_t> row(space.width);
    rows_.base().rows->draw(luck.words(), row.data());
    for (std::size_t place = 0; place < row.size(); ++place) row[place] += space.first_at(place);
    return row;
  }
  std::vector<std::uint32_t> row = firm_ == &together_rule ? draw_in_groups(*groups_, space, luck)
                                                           : draw_task_order(*tasks_, luck);
  if (space.round) {
    const auto head = std::ranges::find(row, 0U);
    std::rotate(row.begin(), head, head + 1);
  }
  return row;
}

void approximate_drawer::draw(word_source words, rows_out out) const {
  const setting& space = rules_.space();
  dice luck(words);
  metered_row row(rules_, measured_, firm_, start_row(luck));
  // Such a first row is a draw already.
  const bool is_drawn =
      firm_ != nullptr && !space.round && rules_.of_kind(*firm_).size() == measured_.size();
  proposals changes(rules_, block_of_place_, groups_ ? &*groups_ : nullptr);
  annealing chain(row, changes, luck);
  if (!is_drawn) {
    if (!chain.find_valid_row()) give_up(row.row());
    chain.wander();
  }
  for (std::size_t place = 0; place < space.width; ++place)
    out.set(place, row.row()[place] - space.first_at(place));
}

void approximate_drawer::give_up(const_row_span row) const {
  constexpr std::size_t most_named = 3;
  std::string named;
  std::size_t broken = 0;
  for (const rule_data* rule : measured_) {
    if (rule->kind->keeps(*rule, rules_.space(), row) || ++broken > most_named) continue;
    named += join(named.empty() ? "" : " and ", text_of(*rule));
  }
  fail<std::length_error>("an approximate draw found no row within the limit of ",
                          limits::approximate_moves,
                          " moves, though there may be one; its last still broke ", named,
                          broken > most_named ? join(" and ", broken - most_named, " more") : "",
                          ": loosen ", broken > 1 ? "one of those rules" : "that rule");
}

}  // namespace permdex::detail
