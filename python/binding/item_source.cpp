#include "item_source.hpp"

#include <utility>

#include <permdex/limits.hpp>

#include "threads.hpp"

namespace permdex::python {
namespace {

/// If it is small enough that a step times any position fits a word.
std::optional<std::int64_t> small_attribute(nb::handle range, PyObject* name) {
  constexpr std::int64_t most = std::int64_t{1} << 30;
  int overflow = 0;
  const std::int64_t value =
      PyLong_AsLongLongAndOverflow(checked(PyObject_GetAttr(range.ptr(), name)).ptr(), &overflow);
  return overflow == 0 && value < most && value > -most ? std::optional{value} : std::nullopt;
}

template <class T>
nb::object items_of_row(std::span<const item_source> lists, std::span<const T> row) {
  nb::object tuple = checked(PyTuple_New(std::ssize(row)));
  PyObject** slots = slots_of(tuple);
  if (PyObject* const* items = lists.size() == 1 ? lists[0].slots() : nullptr) {
    for (const std::uint32_t entry : row) *slots++ = Py_NewRef(items[entry]);
    return tuple;
  }
  for (std::size_t c = 0, list = 0; c < row.size(); ++c) {
    if (c % 65'536 == 65'535) check_signals();
    slots[c] = lists[list].get(row[c]);
    if (++list == lists.size()) list = 0;
  }
  return tuple;
}

[[noreturn]] void refuse_many_items() {
  internal::fail<std::length_error>("the number of items is past the limit of ", limits::width);
}

bool is_known_too_long(PyObject* iterable) {
  const Py_ssize_t length = or_wait_for_exit([&] { return length_hint(iterable); });
  if (length >= 0) return std::cmp_greater(length, limits::width);
  if (PyErr_ExceptionMatches(PyExc_OverflowError) == 0) throw nb::python_error();
  PyErr_Clear();
  return true;
}

}  // namespace

nb::object collect(nb::handle iterable, bool keep_range) {
  PyObject* given = iterable.ptr();
  if (keep_range && PyRange_Check(given)) return nb::borrow(iterable);
  if (PyTuple_CheckExact(given) || PyList_CheckExact(given)) {
    if (std::cmp_greater(Py_SIZE(given), limits::width)) refuse_many_items();
    return PyList_CheckExact(given) ? checked(PyList_AsTuple(given)) : nb::borrow(iterable);
  }
  if (is_known_too_long(given)) refuse_many_items();
  if (PyUnicode_CheckExact(given)) return checked(PySequence_Tuple(given));
  if (PyAnySet_Check(given))
    return nb::module_::import_("permdex._items").attr("in_fixed_order")(iterable);
  // It may never end.
  nb::list some;
  for_each_item(iterable, [&](const nb::object& item) {
    some.append(item);
    return some.size() <= limits::width;
  });
  return collect(some, false);
}

item_source::item_source(nb::object items) : items_(std::move(items)) {
  if (PyTuple_Check(items_.ptr())) {
    slots_ = slots_of(items_);
    size_ = static_cast<std::uint32_t>(Py_SIZE(items_.ptr()));
    return;
  }
  if (!PyRange_Check(items_.ptr())) throw nb::type_error("items must be a tuple or a range");
  const Py_ssize_t size = PyObject_Length(items_.ptr());
  PyErr_Clear();
  if (size < 0 || std::cmp_greater(size, limits::items))
    internal::fail<std::length_error>("the number of items is past the limit of ", limits::items);
  size_ = static_cast<std::uint32_t>(size);
  static PyObject* const start_name = PyUnicode_InternFromString("start");
  static PyObject* const step_name = PyUnicode_InternFromString("step");
  if (const auto start = small_attribute(items_, start_name)) {
    start_ = *start;
    step_ = small_attribute(items_, step_name).value_or(0);
  }
}

PyObject* item_source::from_range(std::uint32_t position) const {
  return checked(step_ != 0 ? PyLong_FromLongLong(start_ + (step_ * position))
                            : PySequence_GetItem(items_.ptr(), position))
      .release()
      .ptr();
}

std::optional<std::uint32_t> item_source::find(nb::handle item, std::uint32_t first) const {
  if (slots_ == nullptr) {
    const auto found = find_in_range(item);
    return found >= first ? found : std::nullopt;
  }
  // Plain ints are compared here, several times as fast.
  int overflow = 1;
  const long value =
      PyLong_CheckExact(item.ptr()) ? PyLong_AsLongAndOverflow(item.ptr(), &overflow) : 0;
  const bool is_small_int = overflow == 0;
  for (std::uint32_t position = first; position < size_; ++position) {
    if (is_small_int && PyLong_CheckExact(slots_[position])) {
      if (PyLong_AsLongAndOverflow(slots_[position], &overflow) == value && overflow == 0)
        return position;
    } else if (is_same_item(slots_[position], item.ptr()))
      return position;
  }
  return std::nullopt;
}

std::optional<std::uint32_t> item_source::find_in_range(nb::handle item) const {
  // A range finds an int at once, but searches through itself for anything else.
  const nb::object number = nb::steal(or_wait_for_exit([&] { return PyNumber_Long(item.ptr()); }));
  if (!number.is_valid()) {
    if (PyErr_ExceptionMatches(PyExc_Exception) == 0) throw nb::python_error();
    PyErr_Clear();
    return std::nullopt;
  }
  if (!is_same_item(number.ptr(), item.ptr())) return std::nullopt;
  if (step_ == 0) {
    if (PySequence_Contains(items_.ptr(), number.ptr()) != 1) return std::nullopt;
    return nb::cast<std::uint32_t>(items_.attr("index")(number));
  }
  int overflow = 0;
  std::int64_t offset = 0;
  const std::int64_t value = PyLong_AsLongLongAndOverflow(number.ptr(), &overflow);
  if (overflow != 0 || __builtin_sub_overflow(value, start_, &offset) || offset == INT64_MIN)
    return std::nullopt;
  const std::int64_t position = step_ == 1 ? offset : offset / step_;
  if (position < 0 || position >= size_ || position * step_ != offset) return std::nullopt;
  return static_cast<std::uint32_t>(position);
}

nb::object tuple_of(std::span<const item_source> lists, internal::const_row_span row) {
  return items_of_row(lists, row);
}

nb::object tuple_of(std::span<const item_source> lists, std::span<const std::uint8_t> row) {
  return items_of_row(lists, row);
}

bool is_same_item(PyObject* left, PyObject* right) {
  if (left == right) return true;
  const int equal = or_wait_for_exit([&] { return PyObject_RichCompareBool(left, right, Py_EQ); });
  if (equal < 0) throw nb::python_error();
  return equal != 0;
}

}  // namespace permdex::python
