#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <utility>
#include <vector>

#include "binding.hpp"
#include "item_source.hpp"

namespace permdex::python {

/// Turns rows into tuples of the user's items. The places take the lists in turn.
class item_tuples {
 public:
  /// Each list is a tuple or a range.
  explicit item_tuples(const nb::tuple& lists) {
    for (const nb::handle list : lists) lists_.emplace_back(nb::borrow(list));
  }

  [[nodiscard]] bool fits(const internal::description& shape) const {
    if (shape.has_classes()) return lists_.size() == 1 && lists_[0].size() == shape.symbols();
    return std::ranges::equal(lists_, shape.sizes, {}, &item_source::size);
  }

  [[nodiscard]] nb::object make(internal::const_row_span row) const {
    return tuple_of(lists_, row);
  }

  /// Looks whether no item can be part of a cycle, so that rows need not burden the collector.
  void check_for_plain_items() {
    constexpr std::size_t most_checked = 10'000;
    plain_items_ = std::ranges::all_of(lists_, [&](const item_source& list) {
      return list.slots() == nullptr ||
             (list.size() * lists_.size() <= most_checked &&
              std::none_of(list.slots(), list.slots() + list.size(), PyObject_IS_GC));
    });
  }

  /// As make(), but like itertools it refills the tuple from the last call if nobody else has that.
  [[nodiscard]] nb::object make_or_reuse(internal::const_row_span row) {
    // From 3.14 a tuple remembers its hash.
    constexpr bool may_reuse = PY_VERSION_HEX < 0x030E0000;
    if (!may_reuse) return make(row);
    if (!last_.is_valid()) return last_ = make_tracked_if_needed(row);
    if (Py_REFCNT(last_.ptr()) != 1) {
      // A for loop still holds the previous row, but has let go of the one before.
      std::swap(last_, before_last_);
      if (!last_.is_valid() || Py_REFCNT(last_.ptr()) != 1)
        return last_ = make_tracked_if_needed(row);
    }
    PyObject** slots = slots_of(last_);
    for (std::size_t c = 0, list = 0; c < row.size();
         ++c, list = list + 1 == lists_.size() ? 0 : list + 1) {
      // A list holds the old item too, or it is an int, so no code of the user's runs here.
      Py_SETREF(slots[c], lists_[list].get(row[c]));
    }
    // The collector stops tracking a tuple of plain values, and the new ones may not be plain.
    if (!plain_items_ && PyObject_GC_IsTracked(last_.ptr()) == 0 && !row.empty())
      PyObject_GC_Track(last_.ptr());
    return last_;
  }

  /// For the garbage collector. A cycle through the items also passes through something mutable,
  /// which is where it gets broken.
  int traverse(visitproc visit, void* arg) const {
    for (const item_source& list : lists_) Py_VISIT(list.object().ptr());
    Py_VISIT(last_.ptr());
    Py_VISIT(before_last_.ptr());
    return 0;
  }

 private:
  [[nodiscard]] nb::object make_tracked_if_needed(internal::const_row_span row) const {
    nb::object tuple = make(row);
    if (plain_items_) PyObject_GC_UnTrack(tuple.ptr());
    return tuple;
  }

  bool plain_items_ = false;
  std::vector<item_source> lists_;
  nb::object last_;
  nb::object before_last_;
};

}  // namespace permdex::python
