#include <permdex/detail/item_classes.hpp>

#include <algorithm>
#include <numeric>
#include <utility>

namespace permdex::detail {

item_classes::item_classes(std::vector<std::uint32_t> class_of_item)
    : class_of_item_(std::move(class_of_item)), members_(class_of_item_.size()) {
  const std::size_t classes = class_of_item_.empty() ? 0 : std::ranges::max(class_of_item_) + 1;
  starts_.resize(classes + 1);
  for (const std::uint32_t which : class_of_item_) ++starts_[which];
  std::partial_sum(starts_.begin(), starts_.end(), starts_.begin());
  for (auto item = static_cast<std::uint32_t>(members_.size()); item-- > 0;) {
    members_[--starts_[class_of_item_[item]]] = item;
  }
}

std::vector<std::uint32_t> item_classes::counts() const {
  std::vector<std::uint32_t> counts(size());
  for (std::size_t which = 0; which < size(); ++which) {
    counts[which] = starts_[which + 1] - starts_[which];
  }
  return counts;
}

}  // namespace permdex::detail
