#include <permdex/shuffled_range.hpp>

#include <algorithm>
#include <numeric>

#include "arithmetic/range_checks.hpp"
#include "random/keyed_shuffle.hpp"

namespace permdex {

shuffled_range::shuffled_range(const integer& n, std::uint64_t seed) {
  if (n < 0) detail::fail<std::invalid_argument>("n is ", n, ", but must be 0 or more");
  order_ = std::make_shared<const detail::keyed_shuffle>(n, seed);
}

integer shuffled_range::count() const {
  return order_->count();
}

integer shuffled_range::operator[](const integer& index) const {
  if (index < 0 || index >= order_->count()) {
    detail::fail<std::out_of_range>("index ", index, " is out of range: there are ",
                                    order_->count(), " numbers, with indexes from 0");
  }
  return order_->forward(index);
}

integer shuffled_range::index_of(const integer& value) const {
  if (value < 0 || value >= order_->count()) {
    detail::fail<std::invalid_argument>(value, " is not one of the ", order_->count(),
                                        " numbers, which start at 0");
  }
  return order_->backward(value);
}

void shuffled_range::fill(const integer& first, std::span<std::uint64_t> values) const {
  if (first != order_->count() || !values.empty()) static_cast<void>((*this)[first]);
  if (values.empty()) return;
  static_cast<void>((*this)[first + (values.size() - 1)]);
  if (!order_->count().fits_uint64()) {
    for (std::size_t i = 0; i < values.size(); ++i) values[i] = (*this)[first + i].to_uint64();
    return;
  }
  std::iota(values.begin(), values.end(), first.to_uint64());
  order_->forward_many(values);
}

void shuffled_range::take(std::span<const std::uint64_t> indexes,
                          std::span<std::uint64_t> values) const {
  if (indexes.size() != values.size()) {
    detail::fail<std::invalid_argument>("the buffer has ", values.size(),
                                        " entries, but there are ", indexes.size(), " indexes");
  }
  if (indexes.empty()) return;
  static_cast<void>((*this)[std::ranges::max(indexes)]);
  if (!order_->count().fits_uint64()) {
    for (std::size_t i = 0; i < values.size(); ++i) values[i] = (*this)[indexes[i]].to_uint64();
    return;
  }
  if (indexes.data() != values.data()) std::ranges::copy(indexes, values.begin());
  order_->forward_many(values);
}

}  // namespace permdex
