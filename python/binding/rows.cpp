// A space with Python items in it. Indexing and ranking are type slots and plain methods, because a
// call through nanobind's dispatch would cost more than the row.

#include <array>
#include <optional>

#include "binding.hpp"
#include "item_rows.hpp"
#include "threads.hpp"

namespace permdex::python {
namespace {

/// Runs a slot's work on the C++ object, which `Type.__new__` alone leaves unmade.
template <class Work>
PyObject* run_slot(PyObject* self, Work work) noexcept {
  if (!nb::inst_ready(self))
    return PyErr_Format(PyExc_TypeError, "this object was never initialised");
  try {
    return work(*nb::inst_ptr<item_rows>(self)).release().ptr();
  } catch (...) {
    raise_current_exception();
    return nullptr;
  }
}

PyObject* subscript(PyObject* self, PyObject* key) noexcept {
  return run_slot(self, [&](const item_rows& of) {
    if (!PySlice_Check(key)) return of.tuples.make(row_at(of.rows, to_integer(key)));
    return checked(or_wait_for_exit([&] { return PyObject_CallMethod(self, "_slice", "O", key); }));
  });
}

/// Without this slot, C code such as NumPy and bisect does not see a sequence.
PyObject* item(PyObject* self, Py_ssize_t index) noexcept {
  return run_slot(self,
                  [&](const item_rows& of) { return of.tuples.make(row_at(of.rows, index)); });
}

PyObject* iterator(PyObject* self) noexcept {
  return run_slot(self, [&](item_rows& of) { return iterate(self, of); });
}

/// The index of an arrangement, None if it has none, or null if there is no quick way to tell.
nb::object quick_index(item_rows& of, PyObject* arrangement) {
  if (of.rows.width() > most_width_with_gil || !internal::is_counted(of.rows) ||
      of.tuples.has_groups())
    return {};
  if (!of.finder) {
    // Hashing can let in another thread, which may then be using a finder of its own.
    item_finder made(of.tuples.lists());
    if (!of.finder) of.finder = std::move(made);
  }
  internal::row_buffer row(of.rows.width());
  const item_finder::outcome outcome = of.finder->find(of.tuples.lists(), arrangement, row);
  if (outcome == item_finder::outcome::unknown) return {};
  try {
    return outcome == item_finder::outcome::found ? to_int(of.rows.rank(row)) : nb::none();
  } catch (const std::invalid_argument&) {
    return nb::none();
  }
}

PyObject* index_method(PyObject* self, PyObject* const* arguments, Py_ssize_t count,
                       PyObject* names) noexcept {
  return run_slot(self, [&](item_rows& of) {
    nb::object index =
        count == 1 && names == nullptr ? quick_index(of, arguments[0]) : nb::object();
    if (index.is_valid() && !index.is_none()) return index;
    const nb::object plain = nb::getattr(self, "_index");
    return checked(or_wait_for_exit([&] {
      return PyObject_Vectorcall(plain.ptr(), arguments, static_cast<std::size_t>(count), names);
    }));
  });
}

int contains(PyObject* self, PyObject* value) noexcept {
  const nb::object found = nb::steal(run_slot(self, [&](item_rows& of) -> nb::object {
    const nb::object index = quick_index(of, value);
    if (index.is_valid()) return nb::bool_(!index.is_none());
    return checked(
        or_wait_for_exit([&] { return PyObject_CallMethod(self, "_has", "(O)", value); }));
  }));
  return found.is_valid() ? static_cast<int>(found.ptr() == Py_True) : -1;
}

/// `blank` has the keys. A copy of it needs no table of its own built.
PyObject* as_dict(PyObject* blank, PyObject* row) noexcept {
  if (!PyTuple_Check(row) || Py_SIZE(row) != PyDict_Size(blank))
    return PyErr_Format(PyExc_TypeError, "a row must be a tuple with an item for each name");
  PyObject* made = PyDict_Copy(blank);
  PyObject* key = nullptr;
  PyObject** item = slots_of(row);
  for (Py_ssize_t at = 0; made != nullptr && PyDict_Next(blank, &at, &key, nullptr) != 0;) {
    if (PyDict_SetItem(made, key, *item++) < 0) Py_CLEAR(made);
  }
  return made;
}

nb::object dict_maker(const nb::tuple& names) {
  static PyMethodDef method{
      .ml_name = "as_dict", .ml_meth = as_dict, .ml_flags = METH_O, .ml_doc = nullptr};
  const nb::dict blank;
  for (const nb::handle name : names) blank[name] = nb::none();
  return checked(PyCFunction_NewEx(&method, blank.ptr(), nullptr));
}

int traverse(PyObject* self, visitproc visit, void* arg) {
  Py_VISIT(Py_TYPE(self));
  if (!nb::inst_ready(self)) return 0;
  const item_rows& of = *nb::inst_ptr<item_rows>(self);
  const int stop = of.finder ? of.finder->traverse(visit, arg) : 0;
  return stop != 0 ? stop : of.tuples.traverse(visit, arg);
}

}  // namespace

internal::row_buffer row_at(const space& rows, const integer& given) {
  if (!internal::is_counted(rows) && given == 0) [[unlikely]]
    return internal::row_buffer(released([&] { return rows.unrank(0); }));
  if (counted(rows).empty()) internal::fail_index(given, 0);
  internal::row_buffer row(rows.width());
  released_if_wide(row.size(), [&] {
    if (given >= 0) return rows.unrank(given, row);
    const integer index = given + rows.count();
    if (index < 0) internal::fail_index(given, rows.count());
    rows.unrank(index, row);
  });
  return row;
}

void bind_rows(nb::module_& module) {
  static std::array methods{
      PyMethodDef{
          .ml_name = "index",
          .ml_meth = reinterpret_cast<PyCFunction>(reinterpret_cast<void (*)()>(index_method)),
          .ml_flags = METH_FASTCALL | METH_KEYWORDS,
          .ml_doc =
              "index($self, value, start=0, stop=None)\n--\n\n"
              "The lowest index of an arrangement, given as any iterable, found without a search."},
      PyMethodDef{}};
  static const std::array rows_slots{slot(Py_mp_subscript, subscript),
                                     slot(Py_sq_item, item),
                                     slot(Py_sq_contains, contains),
                                     slot(Py_tp_iter, iterator),
                                     slot(Py_tp_methods, methods.data()),
                                     slot(Py_tp_traverse, traverse),
                                     PyType_Slot{}};
  nb::class_<item_rows>(module, "Rows", nb::type_slots(rows_slots.data()))
      .def("__init__",
           [](item_rows* self, const space& rows, const nb::tuple& lists, bool as_groups) {
             item_tuples tuples(lists, as_groups);
             if (!tuples.fits(internal::description_of(rows)))
               throw nb::value_error("the items do not fit the space");
             new (self) item_rows{.rows = rows, .tuples = std::move(tuples)};
           })
      .def("_row_of", [](const item_rows& self,
                         nb::handle entries) { return self.tuples.make(to_row(entries)); })
      .def("_cursor",
           [](const item_rows& self) {
             return released([&] { return internal::cursor(self.rows); });
           })
      .def("_step", [](const item_rows& self, internal::cursor& cursor, bool forward) {
        internal::row_buffer row;
        const internal::turn mine(&cursor);
        const bool found = watched([&] { return forward ? cursor.next(row) : cursor.prev(row); });
        return found ? self.tuples.make(row) : nb::none();
      });

  module.def("dict_maker", dict_maker);
  nb::class_<internal::cursor>(module, "Cursor")
      .def_prop_ro("position", [](const internal::cursor& self) { return to_int(self.position()); })
      .def("reset",
           [](internal::cursor& self) {
             const internal::turn mine(&self);
             self.reset();
           })
      .def("set_next", [](internal::cursor& self, nb::handle given) {
        const integer index = to_integer(given);
        const internal::turn mine(&self);
        self.set_next(index);
      });
}

}  // namespace permdex::python
