#include "uncounted/approximate.hpp"

#include <algorithm>
#include <map>

#include <permdex/limits.hpp>

#include "arithmetic/range_checks.hpp"
#include "base/watch.hpp"
#include "uncounted/annealing.hpp"
#include "uncounted/group_proposals.hpp"
#include "uncounted/structured_rows.hpp"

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

const rule_kind* lead_kind(const rule_set& rules) {
  for (const rule_kind* kind :
       {&inversions_rule, &changes_rule, &swaps_rule, &cycles_rule, &cycle_lengths_rule}) {
    if (!rules.of_kind(*kind).empty()) return kind;
  }
  return nullptr;
}

}  // namespace

approximate_drawer::approximate_drawer(const ruled_space& rows)
    : rows_(rows), rules_(rows.rules()) {
  if (const message cause = rules_.disproof(); !cause.empty()) refuse_empty(cause);
  if (rows.base().rows->word_count() == 0U) refuse_empty("there are no arrangements");
  check_limit("the row width for an approximate draw", rules_.space().width,
              limits::approximate_width);
  check_limit("the number of items for an approximate draw", rules_.space().symbols,
              limits::rule_items);
  if (const auto& plan = rules_.space().groups) {
    model_.emplace(rules_.of_kind(group_rule), *plan);
    measured_ = rows.base().rest;
    check_mixing();
    return;
  }
  if (!rules_.plain().kind->picks_freely) {
    obstacle_ = say(rules_.plain().kind->name, " has no approximate draws: use fewer items");
    return;
  }
  find_tasks();
  find_structure();
  if (firm_.empty()) {
    measured_ = rows.base().rest;
    find_blocks();
    const bool has_pins = !rules_.of_kind(pin_rule).empty();
    if (has_pins) find_lead();
    if (!lead_) find_cycles();
    if (!has_pins && !cycles_) find_lead();
  } else {
    const auto is_firm = [&](const rule_data* rule) {
      return rule->kind == firm_[0]->kind &&
             (firm_[0] != &gap_ ||
              (rule->size == gap_.size && rule->key_of.size() == 1 &&
               std::ranges::equal(rule->key_of.members(0), gap_.key_of.members(0))));
    };
    std::ranges::remove_copy_if(rules_.all(), std::back_inserter(measured_), is_firm);
    block_of_place_.resize(rules_.space().width);
    if (rules_.space().round) block_of_place_[0] = symbol_keys::none;
  }
  check_mixing();
}

void approximate_drawer::find_tasks() {
  const setting& space = rules_.space();
  if (space.reuses || space.sorted || rules_.of_kind(before_rule).empty() ||
      rules_.plain().items() > limits::rule_items)
    return;
  try {
    budget limit(limits::rule_bytes, limits::rule_steps);
    graph_.emplace(rules_, limit);
  } catch (const over_budget&) {
    return;
  }
  if (space.uses_all && (graph_->has_cycle() || (space.round && !graph_->earlier[0].empty())))
    refuse_empty("no row can keep the before rules, which put an item before itself",
                 space.round ? " or the first" : "");
}

void approximate_drawer::find_structure() {
  const setting& space = rules_.space();
  if (!rules_.of_kind(together_rule).empty()) groups_ = group_tree::find(rules_);
  // Pins and blocks in numbers are better kept from the start.
  if (!space.uses_all || space.sorted || space.width == 0 || !rules_.of_kind(blocks_rule).empty() ||
      lead_kind(rules_) != nullptr || rules_.of_kind(pin_rule).size() > 4)
    return;
  if (!groups_ && !graph_) return find_gap();
  const rule_span kept = rules_.of_kind(groups_ ? together_rule : before_rule);
  firm_.assign(kept.begin(), kept.end());
  if (groups_) return;
  try {
    tasks_.emplace(*graph_, budget(limits::rule_bytes, limits::rule_steps));
  } catch (const over_budget&) {
    obstacle_ = too_slow("before rules that tie chains of up to ", graph_->depth(),
                         " items to each other: drop the rules that tie them, or use fewer items");
  }
}

// Where one key and its gaps fill most of the row, a swap seldom finds room for it.
void approximate_drawer::find_gap() {
  const setting& space = rules_.space();
  std::uint64_t fullest = space.width / 2;
  for (const rule_data* rule : rules_.all()) {
    const bool is_run = rule->kind == &max_run_rule || rule->kind == &no_equal_neighbours_rule;
    if (rule->kind != &min_gap_rule && (!is_run || rule->size != 1)) continue;
    for (std::uint32_t key = 0; key < rule->key_of.size(); ++key) {
      const std::uint64_t filled = space.capacity_of(rule->key_of.members(key)) * (rule->size + 1);
      if (filled <= fullest) continue;
      fullest = filled;
      const std::uint32_t first = rule->key_of.members(key)[0];
      gap_ = {
          .kind = rule->kind,
          .size = rule->size,
          .key_of = rule->key_of.only([&](const_row_span members) { return members[0] == first; })};
      firm_ = {&gap_};
    }
  }
}

void approximate_drawer::check_mixing() {
  const setting& space = rules_.space();
  std::uint64_t depth = graph_ ? graph_->depth() : 0;
  for (const rule_data* rule : space.sorted ? rule_span{} : rules_.of_kind(before_rule))
    depth = std::max<std::uint64_t>(depth, rule->sets());
  depth = std::min<std::uint64_t>(depth, space.width);
  // The items of a chain cannot pass each other, so they spread in the square of its length.
  sweeps_ = 100 + (depth * depth / 2);
  // Most swaps between groups break a rule, and the meter has a cell for each total in each group.
  if (model_)
    sweeps_ = model_->totals.size() * space.symbols * sizeof(int128) > limits::rule_bytes
                  ? UINT64_MAX
                  : 400;
  const std::uint64_t sweep = annealing::sweep_of(space.width) *
                              (metered_row::effort_rate(space, measured_, firm_).of(2) + 1);
  if (sweeps_ <= limits::rule_steps / sweep) return;
  sweeps_ = 0;
  if (firm_.empty() && !lead_ && !cycles_ && obstacle_.empty()) obstacle_ = failure_at({});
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

void approximate_drawer::find_lead() {
  const rule_kind* kind = lead_kind(rules_);
  if (kind == nullptr || !rules_.of_kind(blocks_rule).empty()) return;
  const description shape = rules_.with_only(*kind);
  try {
    lead_ = ruled_space(shape).count(shape, budget(limits::rule_bytes / 4, tuning::lead_count));
  } catch (const over_budget&) {
    return;
  }
  if (lead_->rows->word_count() == 0U) lead_.reset();
}

void approximate_drawer::find_cycles() {
  if (lead_kind(rules_) != &cycle_lengths_rule || !rules_.of_kind(blocks_rule).empty()) return;
  const std::size_t width = rules_.space().width;
  const whole_range lengths = rules_.cycle_lengths();
  if (lengths.is_empty() || std::cmp_less(width / lengths.least * lengths.most, width)) return;
  try {
    cycles_.emplace(width, lengths, budget(0, tuning::lead_count));
  } catch (const over_budget&) {
    return;
  }
  measured_.assign(rules_.all().begin(), rules_.all().end());
  block_of_place_.assign(width, 0);
}

std::vector<std::uint32_t> approximate_drawer::start_row(dice& luck) const {
  const setting& space = rules_.space();
  if (cycles_) return cycles_->draw(space.list_for(*rules_.of_kind(cycle_lengths_rule)[0]), luck);
  if (firm_.empty()) {
    std::vector<std::uint32_t> row(space.width);
    (lead_ ? lead_->rows : rows_.base().rows)->draw(luck.words(), row.data());
    for (std::size_t place = 0; place < row.size(); ++place) row[place] += space.first_at(place);
    for (std::uint32_t item = 0; model_ && item < row.size(); ++item)
      row[item] = row[model_->leader_of(item)];
    return row;
  }
  if (firm_[0] == &gap_) return draw_with_gaps(gap_, space, luck);
  std::vector<std::uint32_t> row =
      groups_ ? draw_in_groups(*groups_, space, luck) : tasks_->draw(luck);
  if (space.round) {
    const auto head = std::ranges::find(row, 0U);
    std::rotate(row.begin(), head, head + 1);
  }
  return row;
}

// A first row that keeps the other rules too is a draw already.
bool approximate_drawer::draw_by_trying(dice& luck, std::vector<std::uint32_t>& row) const {
  const std::uint64_t each = (tasks_ ? tasks_->steps() : 0) + (lead_ ? lead_->tally_jump / 16 : 0) +
                             (row.size() * (1 + (measured_.size() / 8)));
  const std::uint64_t tries = sweeps_ == 0 || lead_ || cycles_
                                  ? limits::approximate_moves / each
                                  : std::min<std::uint64_t>(20 * row.size() / each, 8);
  for (std::uint64_t tried = 0; rules_.first_broken(measured_, row) != nullptr; ++tried) {
    if (tried == tries) return false;
    checkpoint();
    row = start_row(luck);
  }
  return true;
}

std::unique_ptr<proposer> approximate_drawer::make_proposer() const {
  if (model_) return std::make_unique<group_proposals>(*model_);
  return std::make_unique<proposals>(rules_, block_of_place_, groups_ ? &*groups_ : nullptr);
}

message approximate_drawer::try_to_draw(word_source words, rows_out out) const {
  const setting& space = rules_.space();
  dice luck(words);
  std::vector<std::uint32_t> drawn = start_row(luck);
  if ((firm_.empty() && !lead_ && !cycles_) || !draw_by_trying(luck, drawn)) {
    if (sweeps_ == 0) return failure_at(drawn);
    metered_row row(rules_, measured_, firm_, drawn);
    const std::unique_ptr<proposer> changes = make_proposer();
    annealing chain(row, *changes, luck);
    const bool is_valid = chain.find_valid_row();
    if (is_valid) chain.wander(sweeps_);
    drawn.assign(row.row().begin(), row.row().end());
    if (model_) model_->plan.renumber(drawn);
    if (!is_valid) return failure_at(drawn);
  }
  for (std::size_t place = 0; place < space.width; ++place)
    out.set(place, drawn[place] - space.first_at(place));
  has_found_a_row_ = true;
  return {};
}

message approximate_drawer::failure_at(const_row_span row) const {
  if (sweeps_ == 0) {
    const bool has_chain = !rules_.of_kind(before_rule).empty();
    return too_slow(
        has_chain ? "a long chain of before rules" : "the work of checking these rules",
        " in rows of ", rules_.space().width, ": use fewer items",
        has_chain && !rules_.has_only({&before_rule}) ? ", or drop the other rules" : "");
  }
  constexpr std::size_t most_named = 3;
  message named;
  std::size_t broken = 0;
  for (const rule_data* rule : measured_) {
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
