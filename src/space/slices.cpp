// Spaces made from other spaces.

#include <permdex/space.hpp>

#include "arithmetic/range_checks.hpp"
#include "space/selection.hpp"

namespace permdex {

using detail::fail;

space space::slice(const integer& first, const integer& last) const {
  if (first < 0 || first > last || last > rows_->count()) {
    fail<std::out_of_range>("slice ", first, " to ", last,
                            " is out of range: it needs 0 <= first <= last <= ", rows_->count());
  }
  return space(rows_->select({.first = first, .step = 1, .count = last - first}));
}

space space::shard(const integer& i, const integer& m) const {
  if (m < 1) fail<std::invalid_argument>("the number of shards is ", m, ", but must be 1 or more");
  if (i < 0 || i >= m) {
    fail<std::out_of_range>("shard ", i, " is out of range: valid shards are 0 to ", m - 1);
  }
  return slice(rows_->count() * i / m, rows_->count() * (i + 1) / m);
}

space space::stride(const integer& step) const {
  if (step < 1) fail<std::invalid_argument>("the step is ", step, ", but must be 1 or more");
  return space(rows_->select({.first = 0, .step = step, .count = (count() + step - 1) / step}));
}

space space::reversed() const {
  return space(rows_->select({.first = count() - 1, .step = -1, .count = count()}));
}

space space::shuffled(std::uint64_t seed) const {
  return space(rows_->shuffled(seed));
}

}  // namespace permdex
