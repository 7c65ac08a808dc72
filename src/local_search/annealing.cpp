#include "local_search/annealing.hpp"

#include <algorithm>

#include <permdex/limits.hpp>

#include "base/watch.hpp"

namespace permdex::detail {

bool annealing::move() {
  if (++moves_ % 1'024 == 0) checkpoint();
  if (!changes_.next(row_, luck_, change_)) return false;
  const int128 before = row_.breaches();
  row_.apply(change_);
  if (row_.breaches() <= before) return true;
  chance odds = chance_;
  for (int128 more = row_.breaches() - before; more > 1 && odds > 0; --more)
    odds = (odds * chance_) >> 32U;
  if ((luck_.word() >> 32U) < odds) return true;
  row_.undo(change_);
  return false;
}

std::uint64_t annealing::moves_in(std::uint64_t sweeps, std::uint64_t share) const {
  return std::clamp<std::uint64_t>(limits::approximate_moves / share / (row_.effort_of(2) + 1), 1,
                                   sweeps * sweep_of(row_.row().size()));
}

bool annealing::find_valid_row() {
  const chance coldest = half / (64 * (row_.row().size() + 64));
  const auto unspent = [&] {
    return limits::approximate_moves -
           std::min(limits::approximate_moves, row_.effort() + (moves_ / 4));
  };
  for (std::uint64_t stage = moves_in(2, 1'500); stage > 0;) {
    const std::uint64_t at_start = unspent();
    for (chance_ = half; chance_ > coldest && unspent() > 0; chance_ -= chance_ / 16) {
      for (std::uint64_t left = stage; left > 0; --left) move();
      if (row_.breaches() == 0) return true;
    }
    // The next cooling must fit in what is left, since one cut off while warm finds nothing.
    stage = std::min(4 * stage, stage * unspent() / (at_start - unspent() + 1));
  }
  // The rules that it then names are those that it could not mend.
  chance_ = 0;
  for (std::uint64_t left = moves_in(50, 20); left > 0 && row_.breaches() > 0; --left) move();
  chance_ = coldest;
  return row_.breaches() == 0;
}

void annealing::return_to_valid_row() {
  if (row_.breaches() > 0) row_.apply(way_back_);
  for (const std::uint32_t place : way_back_.places) has_changed_[place] = false;
  way_back_.clear();
}

// Seen only at its valid rows, the chain is still as likely to go either way between two. That
// stays so if a way round that is too long is taken back, since it is as long from either end.
std::uint64_t annealing::visit(std::uint64_t rows, std::uint64_t most_moves) {
  const std::uint64_t start = moves_;
  const std::uint64_t longest_way_round = moves_in(8, 100);
  for (; rows > 0 && moves_ - start < most_moves; --rows) {
    for (std::uint64_t left = longest_way_round; left > 0; --left) {
      const bool has_moved = move();
      if (row_.breaches() == 0) break;
      for (std::size_t at = 0; has_moved && at < change_.places.size(); ++at) {
        if (has_changed_[change_.places[at]]) continue;
        has_changed_[change_.places[at]] = true;
        way_back_.add(change_.places[at], change_.symbols[at]);
      }
    }
    return_to_valid_row();
  }
  return moves_ - start;
}

void annealing::wander(std::uint64_t sweeps) {
  has_changed_.resize(row_.row().size());
  // As warm as it can be while one move in a few ends at a valid row.
  const std::uint64_t trial = moves_in(4, 200);
  constexpr std::uint64_t most_per_visit = 4;
  for (int tries = 0; tries < 4 && chance_ < half && visit(trial, 2 * trial) < 2 * trial; ++tries)
    chance_ = std::min(2 * chance_, half);
  while (visit(trial, most_per_visit * trial) >= most_per_visit * trial && chance_ > 0)
    chance_ /= 2;
  visit(sweeps * sweep_of(row_.row().size()), UINT64_MAX);
}

}  // namespace permdex::detail
