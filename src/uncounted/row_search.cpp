#include "uncounted/row_search.hpp"

#include <algorithm>
#include <bit>
#include <ranges>

#include <permdex/limits.hpp>

#include "base/watch.hpp"
#include "families/table.hpp"

namespace permdex::detail {

row_search::row_search(const rule_set& rules)
    // With room for the jump that a diagram is charged for, and a search never makes.
    : limit_(limits::rule_bytes,
             limits::rule_steps + (rules.space().width * rules.plain().symbols())),
      machines_(rules, merging::alike, limit_) {
  if (machines_.parts().impossible || lacks_items(rules.plain())) return;
  parts_ = machines_.finish();
  finder_.emplace(*parts_);
  words_ = parts_->layout.words();
  limit_.grow(states_, (parts_->width + 1) * words_);
  states_.resize((parts_->width + 1) * words_);
  std::ranges::copy(finder_->start(), states_.begin());
  constexpr std::size_t kept_places = 16;
  while (recent_.size() < kept_places) recent_.push_back({{}, transition_list(words_)});
  row_.resize(parts_->width);
  left_ = machines_.copies();
  in_supply_ = class_set(left_.size());
  for (std::uint32_t symbol = 0; symbol < left_.size(); ++symbol) {
    if (left_[symbol] > 0) in_supply_.add(symbol);
  }
}

std::uint32_t row_search::next_in_supply(std::uint32_t symbol) {
  const auto words = in_supply_.words();
  for (std::size_t at = symbol / 64; at < words.size(); symbol = 64 * ++at) {
    ++steps_;
    if (const std::uint64_t rest = words[at] >> (symbol % 64); rest != 0)
      return symbol + std::countr_zero(rest);
  }
  return UINT32_MAX;
}

const std::string& row_search::key_of(std::size_t place, const std::uint64_t* state) {
  key_.assign(reinterpret_cast<const char*>(state), words_ * sizeof *state);
  const auto number = static_cast<std::uint32_t>(place);
  return key_.append(reinterpret_cast<const char*>(&number), sizeof number);
}

transition_list& row_search::transitions_at(std::size_t place) {
  listed_transitions& kept = recent_[place % recent_.size()];
  if (kept.place != place) {
    kept.place.reset();
    steps_ += finder_->find(state_at(place), place, kept.steps);
    kept.place = place;
  }
  return kept.steps;
}

bool row_search::descend() {
  transition_list& steps = transitions_at(depth_);
  const prefix start{{row_.data(), depth_}, left_};
  const auto all = std::views::iota(std::size_t{0}, steps.size());
  for (std::uint32_t symbol = next_in_supply(from_); symbol < left_.size() && !all.empty();
       symbol = next_in_supply(symbol + 1)) {
    const std::uint32_t label = parts_->supply->label_of(start, symbol);
    const auto at = std::ranges::lower_bound(all, label, {},
                                             [&](std::size_t each) { return steps[each].label; });
    if (at == all.end() || steps[*at].label != label || steps[*at].ways == 0) continue;
    if (!dead_ends_.empty() && depth_ + 1 < row_.size()) {
      steps_ += 20;
      if (dead_ends_.contains(key_of(depth_ + 1, steps.state(*at)))) {
        steps[*at].ways = 0;
        continue;
      }
    }
    row_[depth_++] = symbol;
    if (--left_[symbol] == 0) in_supply_.remove(symbol);
    std::copy_n(steps.state(*at), words_, state_at(depth_));
    recent_[depth_ % recent_.size()].place.reset();
    from_ = 0;
    return true;
  }
  return false;
}

void row_search::back_up() {
  if (depth_ > fruitful_) {
    // Forgetting costs only time.
    constexpr std::size_t most_bytes = 300'000'000;
    if (dead_ends_.size() * (96 + (8 * words_)) > most_bytes) dead_ends_.clear();
    dead_ends_.insert(key_of(depth_, state_at(depth_)));
    steps_ += 60;
  }
  ++left_[row_[--depth_]];
  in_supply_.add(row_[depth_]);
  from_ = row_[depth_] + 1;
  fruitful_ = std::min(fruitful_, depth_);
}

row_search::outcome row_search::next(std::uint64_t steps) {
  if (!parts_) return outcome::finished;
  if (row_.empty())
    return finder_->accepts(state_at(0)) && !std::exchange(is_at_row_, true) ? outcome::found
                                                                             : outcome::finished;
  if (std::exchange(is_at_row_, false)) back_up();
  for (std::uint64_t turn = 1, end = steps_ + steps; steps_ < end; ++turn) {
    if (turn % 256 == 0) checkpoint({"searching", depth_, row_.size()});
    if (!descend()) {
      if (depth_ == 0) return outcome::finished;
      back_up();
    } else if (depth_ == row_.size()) {
      fruitful_ = depth_;
      is_at_row_ = true;
      return outcome::found;
    }
  }
  return outcome::unfinished;
}

}  // namespace permdex::detail
