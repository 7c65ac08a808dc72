#include "space/selection.hpp"

#include <utility>

namespace permdex::detail {

selection::selection(description shape)
    : source_(std::make_shared<const whole_space>(std::move(shape))),
      width_(this->shape().width),
      symbols_(this->shape().symbols()) {
  if (!source_->is_counted()) return;
  whole_ = &whole();
  plan_ = whole().plan();
  plainly_valid_ = valid_in(whole());
}

selection selection::narrowed(index_map indexes) const {
  whole().check_indexable();
  selection made = *this;
  made.indexes_ = std::move(indexes);
  made.plan_ = nullptr;
  made.plainly_valid_ = made.count().fits_uint64() ? made.count().to_uint64() : UINT64_MAX;
  return made;
}

selection selection::approximate() const {
  selection made = *this;
  made.is_approximate_ = true;
  return made;
}

}  // namespace permdex::detail
