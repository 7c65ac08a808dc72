// Spaces made from other spaces.

#include <permdex/space.hpp>

#include "space/selection.hpp"

namespace permdex {

space space::slice(const integer& first, const integer& last) const {
  return space(rows_->narrowed(rows_->indexes().slice(rows_->count(), first, last)));
}

space space::shard(const integer& i, const integer& m) const {
  return space(rows_->narrowed(rows_->indexes().shard(rows_->count(), i, m)));
}

space space::stride(const integer& step) const {
  return space(rows_->narrowed(rows_->indexes().stride(rows_->count(), step)));
}

space space::reversed() const {
  return space(rows_->narrowed(rows_->indexes().reversed(rows_->count())));
}

space space::shuffled(std::uint64_t seed) const {
  return space(rows_->narrowed(rows_->indexes().shuffled(rows_->count(), seed)));
}

space space::approximate() const {
  return space(rows_->approximate());
}

}  // namespace permdex
