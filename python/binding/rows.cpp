// A space with Python items in it. Indexing and iteration are type slots, because a call through
// nanobind's dispatch would cost more than the row.

#include <nanobind/stl/optional.h>

#include <array>
#include <optional>

#include "binding.hpp"
#include "item_tuples.hpp"
#include "threads.hpp"

namespace permdex::python {
namespace {

struct item_rows {
  space rows;
  item_tuples tuples;
};

struct row_iterator {
  explicit row_iterator(const item_rows& of)
      : rows(counted(of.rows)),
        tuples(of.tuples),
        source(rows),
        count(released([&] { return rows.count(); })),
        width(rows.width()) {
    tuples.check_for_plain_items();
  }

  /// Returns false at the end. Blocks start small, in case the caller stops early.
  bool refill() {
    check_signals();
    const std::size_t most = internal::rows_per_block(width * sizeof(std::uint32_t));
    const std::size_t wanted = internal::at_most(count - next, std::min(most, (2 * size) + 1));
    if (wanted == 0) return false;
    block.resize(internal::at_most(count, most) * width);
    // A signal handler can let another thread in.
    if (std::exchange(busy, true)) throw std::runtime_error("the iterator is already in use");
    const auto leave = [](bool* flag) { *flag = false; };
    const std::unique_ptr<bool, decltype(leave)> in_use(&busy);
    watched([&] { source.read(next, block.data(), wanted); });
    next += wanted;
    size = wanted;
    at = 0;
    return true;
  }

  space rows;
  item_tuples tuples;
  internal::walker source;
  integer count;
  integer next;
  std::size_t width;
  std::vector<std::uint32_t> block;
  std::size_t size = 0;
  std::size_t at = 0;
  bool busy = false;
};

/// Runs a slot's work on the C++ object, which `Type.__new__` alone leaves unmade.
template <class T, class Work>
PyObject* run_slot(PyObject* self, Work work) noexcept {
  if (!nb::inst_ready(self))
    return PyErr_Format(PyExc_TypeError, "this object was never initialised");
  try {
    return work(*nb::inst_ptr<T>(self)).release().ptr();
  } catch (...) {
    raise_current_exception();
    return nullptr;
  }
}

PyObject* subscript(PyObject* self, PyObject* key) noexcept {
  return run_slot<item_rows>(self, [&](const item_rows& of) {
    if (!PySlice_Check(key)) return of.tuples.make(row_at(of.rows, to_integer(key)));
    return checked(or_wait_for_exit([&] { return PyObject_CallMethod(self, "_slice", "O", key); }));
  });
}

/// Without this slot, C code such as NumPy and bisect does not see a sequence.
PyObject* item(PyObject* self, Py_ssize_t index) noexcept {
  return run_slot<item_rows>(
      self, [&](const item_rows& of) { return of.tuples.make(row_at(of.rows, index)); });
}

PyObject* next_row(PyObject* self) noexcept {
  return run_slot<row_iterator>(self, [](row_iterator& it) {
    if (it.at == it.size && !it.refill()) return nb::object();
    return it.tuples.make_or_reuse({it.block.data() + (it.at++ * it.width), it.width});
  });
}

template <class T>
int traverse(PyObject* self, visitproc visit, void* arg) {
  Py_VISIT(Py_TYPE(self));
  return nb::inst_ready(self) ? nb::inst_ptr<T>(self)->tuples.traverse(visit, arg) : 0;
}

template <class Function>
PyType_Slot slot(int which, Function* function) {
  return {.slot = which, .pfunc = reinterpret_cast<void*>(function)};
}

generator seeded(std::optional<std::uint64_t> seed) {
  return seed ? generator(*seed) : generator();
}

nb::list sample(const item_rows& self, nb::handle size, std::optional<std::uint64_t> seed) {
  generator bits = seeded(seed);
  const integer wanted = to_integer(size);
  internal::sampler source = released([&] { return internal::sampler(self.rows, wanted); });
  const signal_watch watch(false);
  std::vector<std::uint32_t> row(source.size() == 0 ? 0 : self.rows.width());
  nb::list drawn;
  for (std::uint64_t left = source.size(); left > 0; --left) {
    check_signals();
    source.next(internal::word_source(bits), row);
    drawn.append(self.tuples.make(row));
  }
  return drawn;
}

}  // namespace

internal::row_buffer row_at(const space& rows, const integer& given) {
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
  static const std::array iterator_slots{
      slot(Py_tp_iter, PyObject_SelfIter), slot(Py_tp_iternext, next_row),
      slot(Py_tp_traverse, traverse<row_iterator>), PyType_Slot{}};
  const nb::class_<row_iterator> iterator_type(module, "RowIterator",
                                               nb::type_slots(iterator_slots.data()));

  static const std::array rows_slots{slot(Py_mp_subscript, subscript), slot(Py_sq_item, item),
                                     slot(Py_tp_traverse, traverse<item_rows>), PyType_Slot{}};
  nb::class_<item_rows>(module, "Rows", nb::type_slots(rows_slots.data()))
      .def("__init__",
           [](item_rows* self, const space& rows, const nb::tuple& lists) {
             item_tuples tuples(lists);
             if (!tuples.fits(internal::description_of(rows)))
               throw nb::value_error("the items do not fit the space");
             new (self) item_rows{.rows = rows, .tuples = std::move(tuples)};
           })
      .def("__iter__", [](const item_rows& self) { return row_iterator(self); })
      .def(
          "_random",
          [](const item_rows& self, std::optional<std::uint64_t> seed) {
            return self.tuples.make(released([&] { return self.rows.random(seeded(seed)); }));
          },
          nb::arg().none())
      .def("_sample", sample, nb::arg(), nb::arg().none())
      .def("_cursor",
           [](const item_rows& self) {
             return released([&] { return internal::cursor(self.rows); });
           })
      .def("_step", [](const item_rows& self, internal::cursor& cursor, bool forward) {
        internal::row_buffer row;
        const bool found = watched([&] { return forward ? cursor.next(row) : cursor.prev(row); });
        return found ? self.tuples.make(row) : nb::none();
      });

  nb::class_<internal::cursor>(module, "Cursor")
      .def_prop_ro("position", [](const internal::cursor& self) { return to_int(self.position()); })
      .def("reset", [](internal::cursor& self) { self.reset(); })
      .def("set_next",
           [](internal::cursor& self, nb::handle index) { self.set_next(to_integer(index)); });
}

}  // namespace permdex::python
