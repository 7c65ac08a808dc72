#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "binding.hpp"
#include "item_source.hpp"

namespace permdex::python {

/// Turns rows into tuples of the user's items. The places take the lists in turn.
class item_tuples {
 public:
  /// Each list is a tuple or a range.
  item_tuples(const nb::tuple& lists, bool has_groups) : has_groups_(has_groups) {
    for (const nb::handle list : lists) lists_.emplace_back(nb::borrow(list));
  }

  [[nodiscard]] bool fits(const internal::description& shape) const {
    if (shape.has_classes()) return lists_.size() == 1 && lists_[0].size() == shape.symbols();
    return std::ranges::equal(lists_, shape.sizes, {}, &item_source::size);
  }

  [[nodiscard]] std::span<const item_source> lists() const { return lists_; }

  [[nodiscard]] nb::object make(internal::const_row_span row) const {
    return has_groups_ ? groups_of(lists_[0], row) : tuple_of(lists_, row);
  }
  /// Whether a row is a tuple of groups, each a tuple of items.
  [[nodiscard]] bool has_groups() const { return has_groups_; }

  /// Whether no item can be part of a cycle, so that rows need not burden the collector.
  [[nodiscard]] bool has_plain_items() const {
    constexpr std::size_t most_checked = 10'000;
    return std::ranges::all_of(lists_, [&](const item_source& list) {
      return list.slots() == nullptr ||
             (list.size() * lists_.size() <= most_checked &&
              std::none_of(list.slots(), list.slots() + list.size(),
                           [](PyObject* item) { return PyType_IS_GC(Py_TYPE(item)); }));
    });
  }

  /// For the garbage collector. A cycle through the items also passes through something mutable,
  /// which is where it gets broken.
  int traverse(visitproc visit, void* arg) const {
    for (const item_source& list : lists_) Py_VISIT(list.object().ptr());
    return 0;
  }

 private:
  std::vector<item_source> lists_;
  bool has_groups_;
};

}  // namespace permdex::python
