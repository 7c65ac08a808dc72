#include "item_finder.hpp"

#include <utility>

#include "threads.hpp"

namespace permdex::python {
namespace {

/// After a failed look-up. The plain way will meet the same error, if it is one that matters.
void forget_error() {
  if (PyErr_ExceptionMatches(PyExc_Exception) == 0) throw nb::python_error();
  PyErr_Clear();
}

/// Null unless the items are hashable and all differ.
nb::object positions_by_item(const item_source& list) {
  nb::dict positions;
  for (std::uint32_t position = 0; position < list.size(); ++position) {
    const nb::int_ number(position);
    if (or_wait_for_exit([&] {
          return PyDict_SetItem(positions.ptr(), list.slots()[position], number.ptr());
        }) != 0)
      forget_error();
    if (positions.size() <= position) return {};
  }
  return positions;
}

}  // namespace

item_finder::item_finder(std::span<const item_source> lists) {
  constexpr std::size_t most_items = 100'000;
  std::vector<nb::object> positions;
  std::size_t items = 0;
  for (const item_source& list : lists) {
    nb::object& of_list = positions.emplace_back();
    if (list.slots() == nullptr) continue;
    items += list.size();
    if (items <= most_items) of_list = positions_by_item(list);
    if (!of_list.is_valid()) return;
  }
  positions_ = std::move(positions);
}

item_finder::outcome item_finder::find(std::span<const item_source> lists, PyObject* arrangement,
                                       std::span<std::uint32_t> row) const {
  const bool is_plain = PyTuple_CheckExact(arrangement) || PyList_CheckExact(arrangement) ||
                        PyUnicode_CheckExact(arrangement);
  if (positions_.empty() || !is_plain) return outcome::unknown;
  if (std::cmp_not_equal(PyObject_Length(arrangement), row.size())) return outcome::absent;
  // A tuple, because comparing could change a list.
  const nb::object items = checked(PySequence_Tuple(arrangement));
  if (std::cmp_not_equal(Py_SIZE(items.ptr()), row.size())) return outcome::unknown;
  for (std::size_t place = 0, list = 0; place < row.size();
       ++place, list = list + 1 == lists.size() ? 0 : list + 1) {
    PyObject* item = slots_of(items)[place];
    if (!positions_[list].is_valid()) {
      if (!PyLong_CheckExact(item)) return outcome::unknown;
      const auto position = lists[list].find(item);
      if (!position) return outcome::absent;
      row[place] = *position;
      continue;
    }
    PyObject* position =
        or_wait_for_exit([&] { return PyDict_GetItemWithError(positions_[list].ptr(), item); });
    if (position == nullptr && PyErr_Occurred() == nullptr) return outcome::absent;
    if (position == nullptr) {
      forget_error();
      return outcome::unknown;
    }
    row[place] = static_cast<std::uint32_t>(PyLong_AsSsize_t(position));
  }
  return outcome::found;
}

int item_finder::traverse(visitproc visit, void* arg) const {
  for (const nb::object& positions : positions_) Py_VISIT(positions.ptr());
  return 0;
}

}  // namespace permdex::python
