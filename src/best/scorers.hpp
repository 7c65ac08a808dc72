#pragma once

#include <memory>

#include "best/objective.hpp"
#include "local_search/dice.hpp"
#include "local_search/searched_row.hpp"

namespace permdex::detail {

/// The meter of a goal's cost. It may also have moves of its own, whose cost it knows beforehand.
class scorer : public meter {
 public:
  using meter::meter;

  /// What a search should lower. It is smoother than the total, where that has wide plateaus.
  [[nodiscard]] virtual int128 guide() const { return total; }
  /// Picks a move, and writes it only if it would add at most so much to the guide. The row has
  /// two places or more, and its family lets any two entries swap.
  virtual bool offer(const searched_row& /*at*/, dice& /*luck*/, int128 /*most*/,
                     row_change& /*change*/) {
    return false;
  }

  bool has_moves = true;
  /// So far.
  std::uint64_t steps = 0;
};

/// The goal must outlive it.
std::unique_ptr<scorer> scorer_for(const objective& goal);

}  // namespace permdex::detail
