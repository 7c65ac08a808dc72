#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <utility>

#include "binding.hpp"

namespace permdex::python {

/// Turns rows into tuples of the user's items, which are a tuple or a range.
class item_tuples {
 public:
  explicit item_tuples(nb::object items) : items_(std::move(items)) {}

  [[nodiscard]] nb::object make(internal::const_row_span row) const {
    nb::object tuple = checked(PyTuple_New(std::ssize(row)));
    if (PyTuple_CheckExact(items_.ptr())) {
      for (std::size_t c = 0; c < row.size(); ++c) {
        slots_of(tuple)[c] = Py_NewRef(slots_of(items_)[row[c]]);
      }
    } else {
      for (std::size_t c = 0; c < row.size(); ++c) {
        if (c % 65'536 == 65'535) check_signals();
        slots_of(tuple)[c] = checked(PySequence_GetItem(items_.ptr(), row[c])).release().ptr();
      }
    }
    return tuple;
  }

  /// Looks whether no item can be part of a cycle, so that rows need not burden the collector.
  void check_for_plain_items() {
    constexpr Py_ssize_t most_checked = 10'000;
    if (!PyTuple_CheckExact(items_.ptr()) || Py_SIZE(items_.ptr()) > most_checked) return;
    plain_items_ =
        std::none_of(slots_of(items_), slots_of(items_) + Py_SIZE(items_.ptr()), PyObject_IS_GC);
  }

  /// As make(), but like itertools it refills the tuple from the last call if nobody else has that.
  [[nodiscard]] nb::object make_or_reuse(internal::const_row_span row) {
    // From 3.14 a tuple remembers its hash.
    constexpr bool may_reuse = PY_VERSION_HEX < 0x030E0000;
    if (!may_reuse || !PyTuple_CheckExact(items_.ptr())) return make(row);
    if (!last_.is_valid()) return last_ = make_tracked_if_needed(row);
    if (Py_REFCNT(last_.ptr()) != 1) {
      // A for loop still holds the previous row, but has let go of the one before.
      std::swap(last_, before_last_);
      if (!last_.is_valid() || Py_REFCNT(last_.ptr()) != 1)
        return last_ = make_tracked_if_needed(row);
    }
    PyObject** slots = slots_of(last_);
    PyObject* const* items = slots_of(items_);
    for (std::size_t c = 0; c < row.size(); ++c) {
      PyObject* item = items[row[c]];
      // items_ holds the old one too, so no destructor runs here.
      if (slots[c] != item) Py_SETREF(slots[c], Py_NewRef(item));
    }
    // The collector stops tracking a tuple of plain values, and the new ones may not be plain.
    if (!plain_items_ && PyObject_GC_IsTracked(last_.ptr()) == 0 && !row.empty())
      PyObject_GC_Track(last_.ptr());
    return last_;
  }

  /// For the garbage collector. A cycle through the items also passes through something mutable,
  /// which is where it gets broken.
  int traverse(visitproc visit, void* arg) const {
    Py_VISIT(items_.ptr());
    Py_VISIT(last_.ptr());
    Py_VISIT(before_last_.ptr());
    return 0;
  }

 private:
  static PyObject** slots_of(nb::handle tuple) {
    return reinterpret_cast<PyTupleObject*>(tuple.ptr())->ob_item;
  }

  [[nodiscard]] nb::object make_tracked_if_needed(internal::const_row_span row) const {
    nb::object tuple = make(row);
    if (plain_items_) PyObject_GC_UnTrack(tuple.ptr());
    return tuple;
  }

  bool plain_items_ = false;
  nb::object items_;
  nb::object last_;
  nb::object before_last_;
};

}  // namespace permdex::python
