#include <permdex/version.hpp>

#include "binding.hpp"
#include "stable_abi.hpp"
#include "system/library.hpp"
#include "threads.hpp"

// nanobind names its entry point after the module. Ours stands in front of it.
// NOLINTNEXTLINE(bugprone-reserved-identifier)
#define PyInit__core init_with_nanobind

NB_MODULE(_core, module) {
  using namespace permdex::python;
  // Programs may well end with sequences still alive, and that is no fault to report to their
  // users.
  nb::set_leak_warnings(false);
  module.attr("version") = nb::str(permdex::version.data(), permdex::version.size());
  if (!learn_tuple_layout()) throw nb::import_error("this Python is too new for this permdex");
  module.attr("has_exec") = permdex::system::has_exec;
  module.def("most_bytes", permdex::system::most_bytes);
  wait_without_gil();
  bind_errors(module);
  bind_space(module);
  make_iterator_types();
  bind_rows(module);
  bind_arrays(module);
  bind_draws(module);
  bind_groups(module);
  bind_chain(module);
  bind_codes(module);
  bind_drop_ins(module);
  bind_questions(module);
  bind_rules(module);
  bind_shuffle(module);
}

#undef PyInit__core

namespace {

using module_step = int(PyObject*);
module_step* fill_with_nanobind = nullptr;

/// Our types and nanobind's state belong to one interpreter.
bool refuses_interpreter() {
  if (PyInterpreterState_GetID(PyInterpreterState_Get()) == 0) return false;
  PyErr_SetString(PyExc_ImportError,
                  "permdex works only in the main interpreter, not in a sub-interpreter: use "
                  "threads or processes, or under mod_wsgi set WSGIApplicationGroup %{GLOBAL}");
  return true;
}

int fill_in_main_interpreter(PyObject* module) {
  return refuses_interpreter() ? -1 : fill_with_nanobind(module);
}

}  // namespace

// NOLINTNEXTLINE(bugprone-reserved-identifier, readability-identifier-naming): Python looks for it
PyMODINIT_FUNC PyInit__core() {
  if (refuses_interpreter()) return nullptr;
  PyObject* made = init_with_nanobind();
  if (made == nullptr || PyObject_TypeCheck(made, &PyModuleDef_Type) == 0) return made;
  // From 3.13 this function runs in the main interpreter, and only that step in the importing one.
  for (PyModuleDef_Slot* step = reinterpret_cast<PyModuleDef*>(made)->m_slots; step->slot != 0;
       ++step) {
    if (step->slot != Py_mod_exec || fill_with_nanobind != nullptr) continue;
    fill_with_nanobind = reinterpret_cast<module_step*>(step->value);
    step->value = reinterpret_cast<void*>(fill_in_main_interpreter);
  }
  return made;
}
