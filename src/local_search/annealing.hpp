#pragma once

#include <algorithm>
#include <cstdint>
#include <vector>

#include "local_search/proposals.hpp"

namespace permdex::detail {

/// A Metropolis chain that weighs a row by a chance for each of its breaches. Whatever that chance
/// is, the rows with no breach come equally often in the long run; and by way of the others it
/// reaches those that no valid change connects.
class annealing {
 public:
  annealing(searched_row& row, proposer& changes, dice& luck)
      : row_(row), changes_(changes), luck_(luck) {}

  /// Lowers the chance until the row keeps the rules, more slowly each time that it fails. Returns
  /// false past limits::approximate_moves.
  bool find_valid_row();
  /// Goes on from there through many valid rows, so that where it first came to one is forgotten.
  /// No limit cuts that short.
  void wander(std::uint64_t sweeps);

  /// The moves in a sweep. A short row still needs many, to cross from one valid row to another.
  static std::uint64_t sweep_of(std::size_t width) { return std::max<std::size_t>(width, 40); }

 private:
  /// As a fraction of 2^32.
  using chance = std::uint64_t;
  static constexpr chance half = chance{1} << 31U;

  /// Returns whether the row changed.
  bool move();
  /// Makes this many moves from a valid row to one, and returns the moves that took in all.
  std::uint64_t visit(std::uint64_t rows, std::uint64_t most_moves);
  void return_to_valid_row();
  /// So many sweeps, or fewer if they would take more than this share of the limit.
  [[nodiscard]] std::uint64_t moves_in(std::uint64_t sweeps, std::uint64_t share) const;

  searched_row& row_;
  proposer& changes_;
  dice& luck_;
  chance chance_ = half;
  row_change change_;
  std::uint64_t moves_ = 0;
  /// While the row is not valid: what the last one that was had at the places that have changed.
  row_change way_back_;
  std::vector<bool> has_changed_;
};

}  // namespace permdex::detail
