// Annealing, for one goal after another. A rule may be broken on the way, and an earlier goal may
// lose ground, at a price. The heat follows how often moves go uphill, so no scale of costs is
// assumed.

#include "best/optimiser.hpp"

#include <bit>

#include "base/watch.hpp"
#include "best/scorers.hpp"
#include "local_search/group_proposals.hpp"

namespace permdex::detail {
namespace {

class optimiser {
 public:
  optimiser(const goal_set& job, symbol_row& best, std::uint64_t steps, dice& luck,
            const std::function<void()>& pause)
      : job_(job),
        space_(job.rules.space()),
        best_(best),
        best_costs_(job.costs(best)),
        most_steps_(steps),
        luck_(luck),
        pause_(pause),
        block_of_place_(space_.width) {
    std::ranges::remove_copy_if(job.rules.all(), std::back_inserter(rules_.loose),
                                [](const rule_data* rule) { return is_idle(*rule); });
    if (space_.groups) {
      // Their meter also keeps the sizes.
      const rule_span all = job.rules.all();
      rules_.loose.assign(all.begin(), all.end());
      moves_ = std::make_unique<group_proposals>(
          model_.emplace(job.rules.of_kind(group_rule), *space_.groups));
      return;
    }
    for (const rule_data* pin : space_.sorted ? rule_span{} : job.rules.of_kind(pin_rule))
      block_of_place_[space_.place_of(*pin)] = symbol_keys::none;
    if (!job.rules.of_kind(together_rule).empty()) bundles_ = bundle_tree::find(job.rules);
    moves_ =
        std::make_unique<proposals>(job.rules, block_of_place_, bundles_ ? &*bundles_ : nullptr);
  }

  void run() {
    for (goal_ = 0; goal_ < job_.goals.size(); ++goal_) {
      const std::uint64_t share =
          (most_steps_ - std::min(steps_, most_steps_)) / (job_.goals.size() - goal_);
      const std::uint64_t end = steps_ + share;
      descend(steps_ + (share / 3));
      anneal(steps_ + ((end - std::min(steps_, end)) / 8 * 7));
      descend(end);
    }
  }

 private:
  /// Heat is in 256ths of a cost.
  static constexpr unsigned heat_bits = 8;
  static constexpr int128 greatest = int128{1} << 108U;

  [[nodiscard]] bool is_done(std::uint64_t end) const {
    return steps_ >= end || best_costs_[goal_] == job_.goals[goal_].floor;
  }

  void start_from_best() {
    symbol_row start = best_;
    if (space_.groups) space_.groups->number_by_size(start);
    searched_row::meters meters;
    scorers_.clear();
    for (const objective& goal : job_.goals)
      scorers_.push_back(static_cast<scorer*>(meters.emplace_back(scorer_for(goal)).get()));
    row_.emplace(space_, rules_, start, std::move(meters));
    offence_ = 0;
    const bool can_swap = space_.groups || (!space_.reuses && !space_.sorted);
    const bool swaps_suffice =
        model_ ? !model_->parties.has_repeats() && space_.groups->has_known_sizes()
               : space_.uses_all && rules_.loose.size() <= (space_.round ? 1 : 0);
    others_one_in_ = swaps_suffice ? 1'024 : 32;
    if (!can_swap || !scorers_[goal_]->has_moves) others_one_in_ = 1;
  }

  /// Takes only the moves that lose nothing, for as long as some gain.
  void descend(std::uint64_t end) {
    if (is_done(end)) return;
    start_from_best();
    heat_ = 0;
    price_ = greatest;
    const std::uint64_t patience = 10'000 + (50 * space_.width * space_.symbols);
    for (std::uint64_t idle = 0; idle < patience && !is_done(end);)
      idle = move() < 0 ? 0 : idle + 1;
  }

  /// One move in 4 goes uphill at first, and that share halves 9 times.
  void anneal(std::uint64_t end) {
    if (is_done(end)) return;
    start_from_best();
    heat_ = price_ = 1;
    constexpr std::uint64_t wanted = 16;
    const std::uint64_t start = steps_;
    for (bool is_warm = false; !is_done(end);) {
      const auto halvings =
          static_cast<std::uint64_t>(int128{steps_ - start} * 9 * 16 / (end - start));
      const std::uint64_t tries = (4 * wanted << (halvings / 16)) * (16 + (halvings % 16)) / 16;
      std::uint64_t uphill = 0;
      for (std::uint64_t tried = 0; tried < tries && !is_done(end); ++tried) {
        uphill += move() > 0 ? 1 : 0;
        if (tried % 32 == 0)
          price_ = offence_ > 0 ? std::min(price_ + 1 + (price_ / 16), greatest >> 16U)
                                : price_ - (price_ / 64);
      }
      is_warm = is_warm || uphill >= wanted;
      const int128 step = 1 + (is_warm ? heat_ / 32 : heat_);
      heat_ = std::clamp<int128>(uphill < wanted ? heat_ + step : heat_ - step, 0, greatest);
    }
  }

  /// The heat times minus the logarithm of a chance, near enough.
  int128 allowance() {
    const std::uint64_t word = luck_.word() | 1U;
    const int zeros = std::countl_zero(word);
    return (heat_ * (((zeros + 2) << 4U) - static_cast<int>((word << zeros) >> 59U))) >>
           (heat_bits + 4);
  }

  /// Returns the sign of what it added to the guide.
  int move() {
    scorer& own = *scorers_[goal_];
    const int128 most = allowance() + (price_ * offence_);
    change_.clear();
    const bool is_own = (++moves_made_ & (others_one_in_ - 1)) != 0;
    const bool has_move = is_own ? own.offer(*row_, luck_, most, change_) && keeps_parties()
                                 : moves_->next(*row_, luck_, change_);
    steps_ += std::exchange(own.steps, 0) + (is_own ? 0 : 10);
    if (steps_ >= next_pause_) pause();
    if (!has_move) return 0;
    const int128 earlier = own.guide();
    row_->apply(change_);
    steps_ += 20 + (6 * row_->effort_of(change_.places.size())) + (6 * change_.places.size());
    int128 offence = std::min<int128>(row_->breaches(), 1'024);
    for (std::size_t goal = 0; goal < scorers_.size(); ++goal) {
      steps_ += std::exchange(scorers_[goal]->steps, 0);
      const int128 lost = goal < goal_ ? row_->score(goal) - best_costs_[goal] : 0;
      if (lost > 0) offence += static_cast<int>(integer(lost).bit_width());
    }
    const int128 added = own.guide() - earlier;
    if (added + (price_ * offence) > most) {
      row_->undo(change_);
      return 0;
    }
    offence_ = offence;
    if (row_->breaches() == 0) keep_if_best();
    return (added > 0 ? 1 : 0) - (added < 0 ? 1 : 0);
  }

  [[nodiscard]] bool keeps_parties() const {
    return !model_ || std::ranges::all_of(change_.places, [&](std::uint32_t item) {
      return model_->party_of(item).size() == 1;
    });
  }

  void keep_if_best() {
    std::size_t goal = 0;
    while (goal < best_costs_.size() && row_->score(goal) == best_costs_[goal]) ++goal;
    if (goal == best_costs_.size() || row_->score(goal) > best_costs_[goal]) return;
    for (; goal < best_costs_.size(); ++goal) best_costs_[goal] = row_->score(goal);
    best_.assign(row_->row().begin(), row_->row().end());
    if (space_.groups) space_.groups->renumber(best_);
    steps_ += best_.size() / 2;
  }

  void pause() {
    next_pause_ = steps_ + 2'000'000;
    checkpoint({"searching", steps_, most_steps_});
    if (pause_) pause_();
  }

  const goal_set& job_;
  const setting& space_;
  symbol_row& best_;
  cost_list best_costs_;
  std::uint64_t most_steps_;
  dice& luck_;
  const std::function<void()>& pause_;
  std::vector<std::uint32_t> block_of_place_;
  metered_rules rules_;
  std::optional<group_model> model_;
  std::optional<bundle_tree> bundles_;
  std::unique_ptr<proposer> moves_;

  std::size_t goal_ = 0;
  std::optional<searched_row> row_;
  std::vector<scorer*> scorers_;
  /// How often a move is one that draws make, and not the goal's own. It is a power of 2.
  std::uint32_t others_one_in_ = 1;
  row_change change_;
  int128 heat_ = 0;
  /// The row's breaches, and what the earlier goals have lost; and the price of each.
  int128 offence_ = 0;
  int128 price_ = 0;
  std::uint32_t moves_made_ = 0;
  std::uint64_t steps_ = 0;
  std::uint64_t next_pause_ = 0;
};

}  // namespace

void optimise(const goal_set& job, symbol_row& best, std::uint64_t steps, dice& luck,
              const std::function<void()>& pause) {
  if (!best.empty() && (job.rules.space().groups || job.rules.plain().kind->picks_freely))
    optimiser(job, best, steps, luck, pause).run();
}

}  // namespace permdex::detail
