#include <permdex/pool.hpp>

#include <permdex/limits.hpp>

#include "arithmetic/range_checks.hpp"

namespace permdex::detail {

std::size_t checked_pool_size(const integer& size) {
  return checked_size("the size of the pool", size, limits::width);
}

std::size_t checked_pool_slot(const integer& slot, std::size_t size) {
  if (slot < 0 || slot >= size) {
    fail<std::out_of_range>("slot ", slot, " is out of range: the pool holds ", size, " items");
  }
  return slot.to_uint64();
}

}  // namespace permdex::detail
