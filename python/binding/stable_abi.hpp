#pragma once

#include <nanobind/nanobind.h>

// What Python's stable ABI lacks, for the Windows wheel, which serves every version from 3.12.
namespace permdex::python {

#ifdef Py_LIMITED_API
/// Where a tuple's items start, which differs by version. They come straight after its basic size.
inline std::size_t tuple_items_offset = 0;

inline PyObject** slots_of(nanobind::handle tuple) {
  return reinterpret_cast<PyObject**>(reinterpret_cast<char*>(tuple.ptr()) + tuple_items_offset);
}

/// Returns false if tuples are not laid out so.
inline bool learn_tuple_layout() {
  const nanobind::tuple sample = nanobind::make_tuple(true, nanobind::none());
  tuple_items_offset = nanobind::cast<std::size_t>(sample.type().attr("__basicsize__"));
  return slots_of(sample)[0] == Py_True && slots_of(sample)[1] == Py_None;
}

inline unsigned long python_version() {
  return Py_Version;
}

/// As PyObject_LengthHint, with 0 for unknown.
inline Py_ssize_t length_hint(PyObject* iterable) {
  PyObject* module = PyImport_ImportModule("operator");
  PyObject* hint =
      module == nullptr ? nullptr : PyObject_CallMethod(module, "length_hint", "(O)", iterable);
  const Py_ssize_t length = hint == nullptr ? -1 : PyLong_AsSsize_t(hint);
  Py_XDECREF(hint);
  Py_XDECREF(module);
  return length;
}

/// As PyDict_SetDefault, which gives a borrowed reference.
inline PyObject* set_default(PyObject* dict, PyObject* key, PyObject* value) {
  PyObject* found = PyDict_GetItemWithError(dict, key);
  if (found != nullptr || PyErr_Occurred() != nullptr) return found;
  return PyDict_SetItem(dict, key, value) == 0 ? value : nullptr;
}
#else
inline PyObject** slots_of(nanobind::handle tuple) {
  return reinterpret_cast<PyTupleObject*>(tuple.ptr())->ob_item;
}

inline bool learn_tuple_layout() {
  return true;
}

constexpr unsigned long python_version() {
  return PY_VERSION_HEX;
}

inline Py_ssize_t length_hint(PyObject* iterable) {
  return PyObject_LengthHint(iterable, 0);
}

inline PyObject* set_default(PyObject* dict, PyObject* key, PyObject* value) {
  return PyDict_SetDefault(dict, key, value);
}
#endif

}  // namespace permdex::python
