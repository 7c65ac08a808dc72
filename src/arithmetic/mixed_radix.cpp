#include "arithmetic/mixed_radix.hpp"

#include <algorithm>

#include "arithmetic/product_tree.hpp"

namespace permdex::detail {

namespace {
// A small tree is built at once, so that using it never allocates. A large one may never be needed.
constexpr std::size_t most_eager_places = 64;
}  // namespace

mixed_radix::mixed_radix(radices places)
    : places_(places),
      has_short_indexes_(places.size > 1'000 &&
                         (places.listed == nullptr ||
                          std::count(places.listed, places.listed + places.size, 1U) == 0)) {
  if (places.size <= most_eager_places) static_cast<void>(tree());
}

mixed_radix::~mixed_radix() = default;

const product_tree& mixed_radix::tree() const {
  return *tree_.get([&] { return std::make_unique<const product_tree>(places_); });
}

radices mixed_radix::last_places(std::size_t size) const {
  const std::size_t skipped = places_.size - size;
  if (places_.listed != nullptr) return radices::of({places_.listed + skipped, size});
  return {.first = places_[skipped], .step = places_.step, .size = size};
}

// An index near the start of a huge space has only its last digits set, and need not wait for the
// whole tree. Every radix but one is at least 2, so it has at most one more digit than it has bits.
void mixed_radix::to_digits(const integer& index, row_span digits) const {
  if (const std::size_t used = index.bit_width() + 1; is_short(used)) {
    std::ranges::fill(digits, 0);
    product_tree(last_places(used)).split(index, digits.last(used));
  } else {
    tree().split(index, digits);
  }
}

integer mixed_radix::to_index(const_row_span digits) const {
  const auto first_set = std::ranges::find_if(digits, [](auto digit) { return digit != 0; });
  const auto used = static_cast<std::size_t>(digits.end() - first_set) + 1;
  return is_short(used) ? product_tree(last_places(used)).join(digits.last(used))
                        : tree().join(digits);
}

}  // namespace permdex::detail
