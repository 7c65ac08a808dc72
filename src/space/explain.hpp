#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

#include <permdex/space.hpp>

namespace permdex::detail {

/// One digit of an index, and what it does to the row.
struct explained_step {
  std::uint32_t radix;
  std::uint32_t digit;
  integer adds;  // to the index
  std::vector<std::uint32_t> pool;
  std::uint32_t pick;
  std::size_t place;
};

struct explanation {
  /// Normally pool[digit] is picked for a place in the row. If this is set, the pick is instead
  /// inserted at a place in the pool, which is the row so far.
  bool inserts = false;
  std::vector<explained_step> steps;
  std::vector<std::uint32_t> row;
  std::vector<std::uint32_t> lehmer;
  std::vector<std::uint32_t> greater;
};

/// How an index of a whole space leads to its row. Takes quadratic time and memory, or more.
explanation explain(const space& rows, const integer& index);

}  // namespace permdex::detail
