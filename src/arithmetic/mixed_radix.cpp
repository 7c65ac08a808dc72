#include "arithmetic/mixed_radix.hpp"

#include "arithmetic/product_tree.hpp"

namespace permdex::detail {

namespace {
// A small tree is built at once, so that using it never allocates. A large one may never be needed.
constexpr std::size_t most_eager_places = 64;
}  // namespace

mixed_radix::mixed_radix(radices places) : places_(places) {
  if (places.size <= most_eager_places) static_cast<void>(tree());
}

mixed_radix::~mixed_radix() = default;

const product_tree& mixed_radix::tree() const {
  return *tree_.get([&] { return std::make_unique<const product_tree>(places_); });
}

void mixed_radix::to_digits(const integer& index, row_span digits) const {
  tree().split(index, digits);
}

integer mixed_radix::to_index(const_row_span digits) const {
  return tree().join(digits);
}

}  // namespace permdex::detail
